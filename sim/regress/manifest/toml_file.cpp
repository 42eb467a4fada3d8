#include "sim/regress/manifest/toml_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/escape.h"
#include "support/limits.h"
#include "support/spelling.h"

namespace fsmith::sim {
namespace {

std::string hint_for_syntax(std::string_view description) {
  if (description.find("escape") != std::string_view::npos) {
    return R"(put a regex or a path in single quotes, where \ is an ordinary character: '\d+')";
  }
  return "a manifest is TOML: lines of key = value, with text in quotes and lists in [ ]";
}

// toml++ bounds the nesting of values, but a key with very many dots overflows its stack.
void check_key_depth(const SourceText& source, const SourceLine& line) {
  std::size_t dots = 0;
  char quote = 0;
  for (std::size_t i = 0; i < line.text.size() && (quote != 0 || line.text[i] != '#'); ++i) {
    const char byte = line.text[i];
    if (quote != 0) {
      i += quote == '"' && byte == '\\' ? 1 : 0;
      quote = byte == quote ? '\0' : quote;
    } else if (byte == '"' || byte == '\'') {
      quote = byte;
    } else if (byte == '.' && ++dots > kMaxNesting) {
      throw Error(ExitStatus::LimitPassed,
                  fmt::format("this line passes the limit of {} dots outside quotes", kMaxNesting),
                  "a manifest's keys are single words", source.locate(line, i));
    }
  }
}

}  // namespace

std::vector<TomlEntry> entries_of(const toml::table& table) {
  std::vector<TomlEntry> entries;
  for (const auto& [key, value] : table) {
    entries.push_back({&key, &value});
  }
  std::ranges::sort(entries, [](const TomlEntry& a, const TomlEntry& b) {
    return a.key->source().begin < b.key->source().begin;
  });
  return entries;
}

TomlFile::TomlFile(const std::filesystem::path& path) {
  const SourceText source = read_source_text(path);
  name_ = source.name();
  folder_ = std::filesystem::weakly_canonical(std::filesystem::absolute(path).parent_path());
  for (SourceLine line; source.next_line(line);) {
    if (const std::string valid = valid_utf8(line.text); valid != line.text) {
      const auto stray = std::ranges::mismatch(valid, line.text).in1 - valid.begin();
      throw Error(ExitStatus::BadInput, "this byte is not UTF-8", "save the file as UTF-8",
                  source.locate(line, static_cast<std::size_t>(stray)));
    }
    check_key_depth(source, line);
    text_ += lines_.emplace_back(line.text) + '\n';
  }
  try {
    root_ = toml::parse(text_);
  } catch (const toml::parse_error& fault) {
    throw error(fault.source(), printable(fault.description()),
                hint_for_syntax(fault.description()));
  }
}

Location TomlFile::locate(const toml::source_region& region) const {
  Location where{name_, std::max<std::size_t>(1, region.begin.line)};
  if (where.line <= lines_.size()) {
    where.line_text = lines_[where.line - 1];
  }
  const std::string_view line = where.line_text;
  for (std::size_t column = 1; column < region.begin.column; ++column) {
    where.offset += utf8_length(line.substr(where.offset));
  }
  return where;
}

Error TomlFile::error(const toml::source_region& region, std::string message,
                      std::string hint) const {
  return {ExitStatus::BadInput, std::move(message), std::move(hint), locate(region)};
}

Error TomlFile::unknown_key(const toml::key& key, std::span<const std::string> known) const {
  return error(key.source(), fmt::format("unknown key '{}'", printable(key.str())),
               suggestion_for(key.str(), known));
}

std::string suggestion_for(std::string_view typed, std::span<const std::string> known) {
  if (const std::optional<std::string> closest = closest_word(typed, known)) {
    return fmt::format("did you mean '{}'?", *closest);
  }
  return fmt::format("use one of {}", fmt::join(known, ", "));
}

}  // namespace fsmith::sim
