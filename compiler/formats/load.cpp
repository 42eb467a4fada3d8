#include "formats/load.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <string_view>
#include <utility>

#include "automata/assertions.h"
#include "formats/nfa_file.h"
#include "formats/pattern_list.h"
#include "formats/pattern_set.h"
#include "formats/reader.h"
#include "support/escape.h"
#include "support/source_text.h"

namespace fsmith {
namespace {

struct Format {
  std::string_view name;
  Reader* read;
  std::string_view extensions;                      // With a space before and after each.
  bool (*recognizes)(const SourceText&) = nullptr;  // Whether content alone points to it.
};

// Of the formats that share an extension, the last takes the files that none recognizes.
constexpr std::array kFormats{
    Format{"nfa", read_nfa_file, " .nfa .txt ", is_nfa_file},
    Format{"regex", read_pattern_list, " .regex .re .pcre .txt ", is_delimited_list},
    Format{"bare", read_bare_list},
    Format{"delimited", read_delimited_list},
};

std::string format_hint() {
  return fmt::format("give --format with one of: {}", fmt::join(source_format_names(), ", "));
}

const Format& format_named(std::string_view name) {
  const auto* const found = std::ranges::find(kFormats, name, &Format::name);
  if (found == kFormats.end()) {
    throw Error(ExitStatus::BadInput, fmt::format("'{}' is not a format", printable(name)),
                format_hint());
  }
  return *found;
}

std::vector<const Format*> formats_with_extension(const std::filesystem::path& file) {
  std::string extension = fmt::format(" {} ", file.extension().string());
  for (char& byte : extension) {
    byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  }
  std::vector<const Format*> formats;
  for (const Format& format : kFormats) {
    if (format.extensions.find(extension) != std::string_view::npos) {
      formats.push_back(&format);
    }
  }
  return formats;
}

const Format& format_of(const std::filesystem::path& file, const SourceText& text) {
  const std::vector<const Format*> claimants = formats_with_extension(file);
  if (claimants.size() == 1) {
    return *claimants.front();
  }
  for (const Format& format : kFormats) {
    const bool is_candidate = claimants.empty() || std::ranges::count(claimants, &format) != 0;
    if (is_candidate && format.recognizes != nullptr && format.recognizes(text)) {
      return format;
    }
  }
  if (claimants.empty()) {
    throw Error(ExitStatus::BadInput,
                fmt::format("neither the name nor the content of '{}' shows its format",
                            printable(text.name())),
                format_hint());
  }
  return *claimants.back();
}

Source read(const SourceRequest& request, Diagnostics& diagnostics) {
  if (request.file.has_value() == !request.expressions.empty()) {
    throw Error(ExitStatus::BadInput,
                request.file ? "both a file and -e are given" : "no source is given",
                "give either one file, or -e REGEX once or more");
  }
  const ReadOptions options{.mode = request.mode};
  const Format* named = request.format ? &format_named(*request.format) : nullptr;
  if (!request.file) {
    return read_expressions(request.expressions, options);
  }
  const SourceText text = read_source_text(*request.file);
  if (text.text().find_first_not_of(" \t\r\n") == std::string_view::npos) {
    throw Error(ExitStatus::BadInput, "the file is empty",
                "write one regex a line, or an automaton", Location{text.name()});
  }
  const Format& format = named != nullptr ? *named : format_of(*request.file, text);
  return format.read(text, options, diagnostics);
}

}  // namespace

std::vector<std::string> source_format_names() {
  std::vector<std::string> names;
  names.reserve(kFormats.size());
  for (const Format& format : kFormats) {
    names.emplace_back(format.name);
  }
  return names;
}

Source load(const SourceRequest& request, Diagnostics& diagnostics) {
  Source source = read(request, diagnostics);
  try {
    source.nfa = resolve_assertions(std::move(source.nfa));
  } catch (const NfaTooLarge& error) {
    const Diagnostic& cause = error.diagnostics().front();
    const std::optional<PatternId> culprit = error.culprit();
    throw Error(error.status(), cause.message, cause.hint,
                culprit ? source.patterns[*culprit].where : std::nullopt);
  }
  return source;
}

}  // namespace fsmith
