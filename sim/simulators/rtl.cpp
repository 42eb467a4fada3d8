#include "sim/simulators/rtl.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>
#include <sstream>
#include <utility>
#include <vector>

#include "automata/symbol_set.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"
#include "support/files/source_text.h"

namespace fsmith::sim {
namespace {

bool is_name_byte(char byte) {
  return byte == '$' || SymbolSet::word().contains(static_cast<Symbol>(byte));
}

bool is_identifier(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, is_name_byte);
}

// The length of the comment, string, word or other character that `text` starts with.
std::size_t token_length(std::string_view text) {
  const auto through = [&](std::string_view closing) {
    return std::min(text.find(closing, 2), text.size() - closing.size()) + closing.size();
  };
  if (text.starts_with("//")) {
    return through("\n");
  }
  if (text.starts_with("/*")) {
    return through("*/");
  }
  std::size_t end = 1;
  if (text.front() == '"') {
    while (end < text.size() && text[end] != '"' && text[end] != '\n') {
      end += text[end] == '\\' ? 2U : 1U;
    }
    return std::min(end + 1, text.size());
  }
  while (is_name_byte(text.front()) && end < text.size() && is_name_byte(text[end])) {
    ++end;
  }
  return end;
}

// The modules that no other one names. Macros are not expanded.
std::vector<std::string> unused_modules(std::string_view text) {
  std::vector<std::string> declared;
  std::set<std::string_view> used;
  std::string_view previous;
  while (!text.empty()) {
    const std::string_view token = text.substr(0, token_length(text));
    text.remove_prefix(token.size());
    if (!is_identifier(token)) {
      continue;
    }
    if (previous == "module" && std::ranges::find(declared, token) == declared.end()) {
      declared.emplace_back(token);
    } else if (previous != "module" && !declared.empty() && token != declared.back()) {
      used.insert(token);
    }
    previous = token;
  }
  std::erase_if(declared, [&](const std::string& name) { return used.contains(name); });
  return declared;
}

// A macro's string may be what an `include takes, so it counts too.
std::vector<std::string> files_named_in(std::string_view text) {
  std::vector<std::string> names;
  bool takes_file = false;
  while (!text.empty()) {
    const std::string_view token = text.substr(0, token_length(text));
    text.remove_prefix(token.size());
    if (takes_file && token.size() > 2 && token.front() == '"') {
      names.emplace_back(token.substr(1, token.size() - 2));
    }
    takes_file = token == "include" || token == "define" || token.starts_with("$readmem") ||
                 (takes_file && token != ";" && token.front() != '"');
  }
  return names;
}

std::string file_name(const Rtl& rtl) {
  return printable(rtl.file.value_or(kDesignFile).string());
}

Error several_tops(const Rtl& rtl, const std::vector<std::string>& names) {
  return {ExitStatus::BadInput,
          fmt::format("{} has several top modules: {}", file_name(rtl), fmt::join(names, ", ")),
          "choose one with --name"};
}

Error no_such_module(const Rtl& rtl) {
  if (rtl.module) {
    return {ExitStatus::BadInput, fmt::format("{} has no module {}", file_name(rtl), *rtl.module),
            "give --name as the file spells it, or leave it out"};
  }
  return {ExitStatus::BadInput, fmt::format("{} has no module", file_name(rtl)),
          "give --rtl a Verilog file, such as one that `fsmith compile` wrote"};
}

std::string line_from(const std::string& output, std::size_t start) {
  return output.substr(start, output.find('\n', start) - start);
}

// Verilator lists them in lines that end `Top module 'name'`.
std::vector<std::string> top_modules(const std::string& output) {
  constexpr std::string_view kLead = "Top module '";
  std::vector<std::string> names;
  for (std::size_t at = output.find(kLead); at != std::string::npos; at = output.find(kLead, at)) {
    at += kLead.size();
    names.push_back(printable(output.substr(at, output.find('\'', at) - at)));
  }
  return names;
}

// `error` reads `design.v:LINE:COLUMN: message`, perhaps with no column, if it has a place in the
// file itself.
Error placed_error(const Rtl& rtl, std::string_view tool, const std::string& error) {
  const std::string hint = fmt::format("correct the file; {} must be able to read it", tool);
  std::istringstream fields(error);
  std::string name;
  std::size_t number = 0;
  std::size_t column = 1;
  char colon = 0;
  std::string message;
  std::getline(fields, name, ':') >> number >> colon;
  if (std::isdigit(fields.peek()) != 0) {
    fields >> column >> colon;
  }
  std::getline(fields >> std::ws, message);
  const SourceText text(rtl.file.value_or("").string(), rtl.verilog);
  for (SourceLine line; fields && name == kDesignFile && text.next_line(line);) {
    if (line.number == number) {
      return {ExitStatus::BadInput,
              printable(message.substr(message.starts_with("error: ") ? 7 : 0)), hint,
              text.locate(line, std::min(column - 1, line.text.size()))};
    }
  }
  return {ExitStatus::BadInput,
          fmt::format("{} refuses {}: {}", tool, file_name(rtl), printable(error)), hint};
}

}  // namespace

Rtl read_rtl(const std::filesystem::path& file, std::optional<std::string> module) {
  if (module && !is_identifier(*module)) {
    throw Error(ExitStatus::BadInput,
                fmt::format("{} is not a module's name", quoted_bytes(*module)),
                "give --name as the file spells it, or leave it out");
  }
  const SourceText text = read_source_text(file);
  Rtl rtl{.module = std::move(module), .file = file};
  for (SourceLine line; text.next_line(line);) {
    rtl.verilog += line.text;
    rtl.verilog += '\n';
  }
  return rtl;
}

void add_rtl_inputs(const std::filesystem::path& file, Outputs& outputs) {
  std::set<std::filesystem::path> seen;
  for (std::vector pending{file}; !pending.empty();) {
    const std::filesystem::path next = std::move(pending.back());
    pending.pop_back();
    outputs.add_input(next);
    std::error_code ignored;
    if (head_of_file(next).empty() ||
        !seen.insert(std::filesystem::canonical(next, ignored)).second) {
      continue;
    }
    try {
      // Tools differ in where they look.
      for (const std::string& name : files_named_in(read_source_text(next).text())) {
        pending.push_back(file.parent_path() / name);
        pending.push_back(next.parent_path() / name);
      }
    } catch (const Error&) {
      // It is no text. Whoever needs it to be will say so.
      continue;
    }
  }
}

bool has_directives(const Rtl& rtl) {
  return std::ranges::any_of(
      std::array{"`include", "`define", "`ifdef", "`else"},
      [&](const char* directive) { return rtl.verilog.find(directive) != std::string::npos; });
}

std::optional<std::string> preprocess(const Rtl& rtl, Invocation invocation) {
  const ScratchFolder folder;
  stage_design(folder.path(), rtl.verilog, rtl.file);
  invocation.folder = folder.path();
  invocation.arguments.push_back(fmt::format("-I{}", kIncludeFolder));
  invocation.arguments.emplace_back(kDesignFile);
  ProcessResult result = run_process(invocation);
  return result.succeeded() ? std::optional(std::move(result.output)) : std::nullopt;
}

bool is_top_module(const Rtl& rtl, const std::string& module) {
  return rtl.module ? *rtl.module == module
                    : unused_modules(rtl.expanded.value_or(rtl.verilog)) == std::vector{module};
}

std::string top_module(const Rtl& rtl) {
  if (rtl.module) {
    return *rtl.module;
  }
  const std::vector<std::string> names = unused_modules(rtl.expanded.value_or(rtl.verilog));
  if (names.size() != 1) {
    throw names.empty() ? no_such_module(rtl) : several_tops(rtl, names);
  }
  return names.front();
}

void blame_rtl_for_verilator(const Rtl& rtl, const std::string& output) {
  const std::size_t start = output.find("%Error");
  if (!rtl.file || start == std::string::npos) {
    return;
  }
  const std::string line = line_from(output, start);
  const auto says = [&](std::string_view words) { return line.find(words) != std::string::npos; };
  if (line.starts_with("%Error-MULTITOP")) {
    throw several_tops(rtl, top_modules(output));
  }
  if ((rtl.module && says("--top-module")) || says("No top level module")) {
    throw no_such_module(rtl);
  }
  if (says(".v") && !says("Internal Error")) {
    throw placed_error(rtl, "Verilator", line.substr(line.find(' ') + 1));
  }
}

void blame_rtl_for_icarus(const Rtl& rtl, const std::string& output) {
  if (!rtl.file) {
    return;
  }
  if (output.find("Unable to find the root module") != std::string::npos) {
    throw no_such_module(rtl);
  }
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    const bool has_place = line.starts_with(kDesignFile) || line.starts_with(kIncludeFolder);
    if (has_place && line.find("warning") == std::string::npos) {
      throw placed_error(rtl, "Icarus Verilog", line);
    }
  }
}

}  // namespace fsmith::sim
