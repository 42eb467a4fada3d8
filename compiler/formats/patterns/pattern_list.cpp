#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/common/mistaken_sources.h"
#include "formats/common/plain_text.h"
#include "formats/common/reader.h"
#include "formats/patterns/pattern_flags.h"
#include "formats/patterns/pattern_set.h"
#include "regex/cursor.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

constexpr std::string_view kBlanks = " \t";

// The parts of `id:/regex/flags`, as views of their line.
struct Delimited {
  std::string_view id;
  std::string_view text;  // From the first slash on.
  std::string_view regex;
  std::string_view flags;
};

struct ListLines {
  std::vector<SourceLine> patterns;
  std::optional<SourceLine> past_limit;     // `patterns` stops before this one.
  std::optional<SourceLine> tight_comment;  // The first with no blank after its #.
};

bool is_comment(std::string_view line) {
  return without_blanks(line).starts_with('#');
}

// Such as #include, which its author may have meant as a pattern.
bool is_tight_comment(std::string_view line) {
  const std::string_view content = without_blanks(line);
  const std::size_t after = content.find_first_not_of('#');
  return content.starts_with('#') && after < content.find_first_of(kBlanks);
}

// Fixed strings have no escape for a #, so their lists have no comments.
ListLines lines_of(const SourceText& text, bool has_comments) {
  ListLines lines;
  std::size_t bytes = 0;
  for (SourceLine line; !lines.past_limit && text.next_line(line);) {
    if (has_comments && is_comment(line.text)) {
      if (!lines.tight_comment && is_tight_comment(line.text)) {
        lines.tight_comment = line;
      }
    } else if (!without_blanks(line.text).empty()) {
      bytes += line.text.size();
      if (bytes > kMaxListBytes || lines.patterns.size() == kMaxPatterns) {
        lines.past_limit = line;
      } else {
        lines.patterns.push_back(line);
      }
    }
  }
  return lines;
}

ListLines checked_lines_of(const SourceText& text, const ReadOptions& options) {
  ListLines lines = lines_of(text, !options.literal);
  if (lines.past_limit) {
    const std::string limit = lines.patterns.size() == kMaxPatterns
                                  ? fmt::format("{} patterns", kMaxPatterns)
                                  : fmt::format("{} MiB of patterns", kMaxListBytes >> 20U);
    throw Error(ExitStatus::LimitPassed, fmt::format("the list passes the limit of {}", limit),
                "split it into smaller ones", text.locate(*lines.past_limit, 0));
  }
  if (lines.patterns.empty()) {
    throw Error(ExitStatus::BadInput, "the file holds no pattern",
                R"(write one regex a line; write \# for a # that starts one)",
                Location{text.name()});
  }
  return lines;
}

// The regex runs to the last slash, so those within it need no escape.
std::optional<Delimited> split_at_slashes(std::string_view line) {
  regex::Cursor cursor(without_blanks(line));
  cursor.take_number(10);
  const std::string_view id = cursor.since(0);
  if (!id.empty() && !cursor.take_if(":")) {
    return std::nullopt;
  }
  const std::string_view text = without_blanks(cursor.rest());
  const std::size_t closing = text.rfind('/');
  if (!text.starts_with('/') || closing == 0) {
    return std::nullopt;
  }
  return Delimited{id, text, text.substr(1, closing - 1), text.substr(closing + 1)};
}

bool has_slashes(std::string_view line) {
  return split_at_slashes(line).has_value();
}

bool looks_delimited(std::string_view line) {
  const std::optional<Delimited> parts = split_at_slashes(line);
  return parts && (!parts->id.empty() || are_pattern_flags(parts->flags));
}

// As in "/regex/i", !/regex/ or pcre:"/regex/i"; where they were cut from a Snort rule.
bool looks_wrapped(std::string_view line) {
  regex::Cursor cursor(without_blanks(line));
  const std::size_t option = line.find("pcre:");
  if (option != std::string_view::npos) {
    cursor = regex::Cursor(without_blanks(line.substr(option + std::string_view("pcre:").size())));
  }
  cursor.take_if("!");
  const bool is_quoted = cursor.take_if("\"");
  const std::string_view rest = cursor.rest();
  return cursor.offset() > 0 && looks_delimited(is_quoted ? rest.substr(0, rest.find('"')) : rest);
}

bool mostly_delimited(const ListLines& lines) {
  const auto count = std::ranges::count_if(lines.patterns, looks_delimited, &SourceLine::text);
  return 2 * static_cast<std::size_t>(count) > lines.patterns.size();
}

const SourceLine* first_line(const ListLines& lines, bool (*wanted)(std::string_view)) {
  const auto found = std::ranges::find_if(lines.patterns, wanted, &SourceLine::text);
  return found == lines.patterns.end() ? nullptr : &*found;
}

bool has_outer_blanks(std::string_view line) {
  return without_blanks(line).size() != line.size();
}

// A bare list is in doubt if a line could be delimited, or if all are but for their flags.
void warn_if_not_bare(const SourceText& text, const ListLines& lines, Diagnostics& diagnostics) {
  const bool all_have_slashes = std::ranges::all_of(lines.patterns, has_slashes, &SourceLine::text);
  if (const SourceLine* line =
          first_line(lines, all_have_slashes ? has_slashes : looks_delimited)) {
    diagnostics.warn("the file is read as bare regexes, so these slashes are part of the pattern",
                     "give --format bare to confirm this, or --format delimited for /regex/flags",
                     text.locate(*line, 0));
  } else if (const SourceLine* wrapped = first_line(lines, looks_wrapped)) {
    diagnostics.warn("the file is read as bare regexes, so this whole line is the pattern",
                     "give --format bare to confirm this, or keep only /regex/flags on each line",
                     text.locate(*wrapped, 0));
  }
}

void warn_of_surprises(const SourceText& text, const ListLines& lines, bool literal,
                       Diagnostics& diagnostics) {
  if (const SourceLine* line = first_line(lines, has_outer_blanks)) {
    const bool leads = line->text.find_first_of(kBlanks) == 0;
    diagnostics.warn("blanks at the start or end of a line are part of its pattern",
                     literal ? "remove them unless they are meant"
                             : R"(remove them, or write \x20 where a space is meant)",
                     text.locate(*line, leads ? 0 : without_blanks(line->text).size()));
  }
  if (lines.tight_comment) {
    diagnostics.warn("a line that starts with # is a comment, not a pattern",
                     R"(write \# if it is a pattern, or a space after the # if it is not)",
                     text.locate(*lines.tight_comment, lines.tight_comment->text.find('#')));
  }
  if (const SourceLine* line = first_line(lines, is_comment)) {
    diagnostics.warn("a list of fixed strings has no comments, so this line is a pattern",
                     "remove it unless it is meant", text.locate(*line, line->text.find('#')));
  }
}

Source read_bare_lines(const SourceText& text, const ListLines& lines, const ReadOptions& options,
                       Diagnostics& diagnostics) {
  warn_of_surprises(text, lines, options.literal, diagnostics);
  PatternSet patterns(options, diagnostics);
  for (const SourceLine& line : lines.patterns) {
    patterns.add_bare(text.locate(line, 0));
  }
  return std::move(patterns).finish();
}

Source read_delimited_lines(const SourceText& text, const ListLines& lines,
                            const ReadOptions& options, Diagnostics& diagnostics) {
  PatternSet patterns(options, diagnostics);
  std::set<std::string_view> warned;
  for (const SourceLine& line : lines.patterns) {
    const std::optional<Delimited> parts = split_at_slashes(line.text);
    if (!parts) {
      patterns.add({}, text.locate(line, 0), []() -> regex::Regex {
        throw regex::malformed(
            0, "this line is not of the form /regex/flags",
            "put slashes around it; if the file holds bare regexes, give --format bare");
      });
      continue;
    }
    PatternInfo info{.text = std::string(parts->text)};
    if (!parts->id.empty()) {
      info.id = parts->id;
    }
    const auto start = static_cast<std::size_t>(parts->regex.data() - line.text.data());
    patterns.add(std::move(info), text.locate(line, start), [&] {
      const PatternFlags flags = parse_pattern_flags(parts->flags, parts->regex.size() + 1,
                                                     !parts->id.empty(), options.flags);
      regex::Regex regex = parse_flagged(parts->regex, flags);
      for (const IgnoredFlag& flag : ignored_flags(flags, regex)) {
        if (warned.insert(flag.message).second) {
          diagnostics.warn(std::string(flag.message), std::string(flag.hint),
                           text.locate(line, start + flag.offset));
        }
      }
      return regex;
    });
  }
  return std::move(patterns).finish();
}

}  // namespace

bool is_delimited_list(const SourceText& text) {
  return mostly_delimited(lines_of(text, true));
}

Source read_bare_list(const SourceText& text, const ReadOptions& options,
                      Diagnostics& diagnostics) {
  return read_bare_lines(text, checked_lines_of(text, options), options, diagnostics);
}

Source read_delimited_list(const SourceText& text, const ReadOptions& options,
                           Diagnostics& diagnostics) {
  return read_delimited_lines(text, checked_lines_of(text, options), options, diagnostics);
}

Source read_pattern_list(const SourceText& text, const ReadOptions& options,
                         Diagnostics& diagnostics) {
  const ListLines lines = checked_lines_of(text, options);
  if (mostly_delimited(lines)) {
    return read_delimited_lines(text, lines, options, diagnostics);
  }
  question_snort_rules(text, diagnostics);
  warn_if_not_bare(text, lines, diagnostics);
  return read_bare_lines(text, lines, options, diagnostics);
}

}  // namespace fsmith::formats
