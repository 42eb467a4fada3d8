#include "sim/rtl.h"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>
#include <vector>

#include "automata/symbol_set.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/source_text.h"

namespace fsmith {
namespace {

bool is_identifier(std::string_view name) {
  const auto is_legal = [](char byte) {
    return byte == '$' || SymbolSet::word().contains(static_cast<Symbol>(byte));
  };
  return !name.empty() && std::ranges::all_of(name, is_legal);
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

// `error` reads `design.v:LINE:COLUMN: message` if it has a place in the file itself.
Diagnostic place_error(const Rtl& rtl, const std::string& error) {
  const std::string file = rtl.file.value_or("").string();
  const std::string hint = "correct the file; Verilator must be able to read it";
  std::istringstream fields(error);
  std::string name;
  std::size_t number = 0;
  std::size_t column = 0;
  char colon = 0;
  std::string message;
  std::getline(fields, name, ':');
  std::getline(fields >> number >> colon >> column >> colon >> std::ws, message);
  const SourceText text(file, rtl.verilog);
  for (SourceLine line; fields && name == kDesignFile && text.next_line(line);) {
    if (line.number == number) {
      return {printable(message), hint, text.locate(line, std::min(column - 1, line.text.size()))};
    }
  }
  return {fmt::format("Verilator refuses {}: {}", printable(file), printable(error)), hint};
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

void blame_rtl(const Rtl& rtl, const std::string& verilator_output) {
  const std::size_t start = verilator_output.find("%Error");
  if (!rtl.file || start == std::string::npos) {
    return;
  }
  const std::string file = printable(rtl.file->string());
  const std::string line =
      verilator_output.substr(start, verilator_output.find('\n', start) - start);
  if (line.starts_with("%Error-MULTITOP")) {
    throw Error(ExitStatus::BadInput,
                fmt::format("{} has several top modules: {}", file,
                            fmt::join(top_modules(verilator_output), ", ")),
                "choose one with --name");
  }
  if (rtl.module && line.find("--top-module") != std::string::npos) {
    throw Error(ExitStatus::BadInput, fmt::format("{} has no module {}", file, *rtl.module),
                "give --name as the file spells it, or leave it out");
  }
  if (line.find("No top level module") != std::string::npos) {
    throw Error(ExitStatus::BadInput, fmt::format("{} has no module", file),
                "give --rtl a Verilog file, such as one that `fsmith compile` wrote");
  }
  if (line.find(".v") != std::string::npos && line.find("Internal Error") == std::string::npos) {
    throw Error(ExitStatus::BadInput, {place_error(rtl, line.substr(line.find(' ') + 1))});
  }
}

}  // namespace fsmith
