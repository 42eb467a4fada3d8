#include "harness/pcre2_oracle.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <stdexcept>

#include "support/escape.h"

namespace fsmith::test {
namespace {

constexpr std::size_t kWorkspaceSize = std::size_t{1} << 18U;

PCRE2_SPTR bytes_of(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

// Null if PCRE2 refuses the pattern.
std::shared_ptr<pcre2_code> compile(const Pcre2Pattern& pattern, std::uint32_t options = 0) {
  static const std::map<char, std::uint32_t> flag_options{{'i', PCRE2_CASELESS},
                                                          {'s', PCRE2_DOTALL},
                                                          {'m', PCRE2_MULTILINE},
                                                          {'x', PCRE2_EXTENDED},
                                                          {'u', PCRE2_UTF}};
  // Left to itself, PCRE2 makes a last `a+` possessive and reports only its longest match.
  options |= PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE;
  for (const char flag : pattern.flags) {
    options |= flag_options.at(flag);
  }
  int error = 0;
  PCRE2_SIZE error_offset = 0;
  return {pcre2_compile(bytes_of(pattern.regex), pattern.regex.size(), options, &error,
                        &error_offset, nullptr),
          pcre2_code_free};
}

// The pattern with a callout at its end, or null if it is not UTF-8.
std::shared_ptr<pcre2_code> compile_for_invalid_utf(const Pcre2Pattern& pattern) {
  std::string_view regex = pattern.regex;
  while (regex.starts_with("(*UTF")) {
    regex.remove_prefix(regex.find(')') + 1);
  }
  if (regex == pattern.regex && pattern.flags.find('u') == std::string::npos) {
    return nullptr;
  }
  // What follows the pattern ends an open `\Q` or `#`, and otherwise means nothing.
  return compile({fmt::format("(?:{}\\E(?x)\n)(?C1)", regex), pattern.flags},
                 PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_NO_DOTSTAR_ANCHOR);
}

// `pcre2_dfa_match` refuses invalid UTF-8. Here a callout notes each end and fails, so that the
// backtracking matcher tries every way.
std::set<std::size_t> ends_by_backtracking(const pcre2_code* code, std::string_view frame,
                                           Mode mode) {
  struct Notes {
    Mode mode;
    std::set<std::size_t> ends;
  } notes{mode};
  const auto note_end = [](pcre2_callout_block* block, void* data) {
    Notes& taken = *static_cast<Notes*>(data);
    if (taken.mode == Mode::Search || block->start_match == 0) {
      taken.ends.insert(block->current_position);
    }
    return 1;
  };
  const std::shared_ptr<pcre2_match_context> context(pcre2_match_context_create(nullptr),
                                                     pcre2_match_context_free);
  pcre2_set_callout(context.get(), note_end, &notes);
  const std::shared_ptr<pcre2_match_data> data(pcre2_match_data_create(1, nullptr),
                                               pcre2_match_data_free);
  const int status =
      pcre2_match(code, bytes_of(frame), frame.size(), 0, 0, data.get(), context.get());
  if (status != PCRE2_ERROR_NOMATCH) {
    throw std::runtime_error(fmt::format("pcre2_match returned {}", status));
  }
  return notes.ends;
}

// One unanchored call would give only the ends of the leftmost start.
void add_ends_from(const pcre2_code* code, std::string_view frame, std::size_t start,
                   std::set<std::size_t>& ends) {
  static thread_local std::vector<int> workspace(kWorkspaceSize);
  const std::shared_ptr<pcre2_match_data> data(
      pcre2_match_data_create(static_cast<std::uint32_t>(frame.size() + 2), nullptr),
      pcre2_match_data_free);
  const int count = pcre2_dfa_match(code, bytes_of(frame), frame.size(), start, PCRE2_ANCHORED,
                                    data.get(), nullptr, workspace.data(), workspace.size());
  if (count == PCRE2_ERROR_NOMATCH || count == PCRE2_ERROR_BADUTFOFFSET) {
    return;
  }
  if (count <= 0) {
    throw std::runtime_error(fmt::format("pcre2_dfa_match returned {}", count));
  }
  const PCRE2_SIZE* spans = pcre2_get_ovector_pointer(data.get());
  for (int i = 0; i < count; ++i) {
    ends.insert(spans[2 * i + 1]);
  }
}

std::set<std::size_t> ends_by_dfa(const pcre2_code* code, std::string_view frame, Mode mode) {
  const std::size_t last_start = mode == Mode::Search ? frame.size() : 0;
  std::set<std::size_t> ends;
  for (std::size_t start = 0; start <= last_start; ++start) {
    add_ends_from(code, frame, start, ends);
  }
  return ends;
}

}  // namespace

bool pcre2_accepts(const Pcre2Pattern& pattern) {
  return compile(pattern) != nullptr;
}

Pcre2Oracle::Pcre2Oracle(const std::vector<Pcre2Pattern>& patterns, Mode mode) : mode_(mode) {
  for (const Pcre2Pattern& pattern : patterns) {
    codes_.push_back({compile(pattern), compile_for_invalid_utf(pattern)});
    if (codes_.back().plain == nullptr) {
      throw std::runtime_error(fmt::format("PCRE2 refuses /{}/{}", pattern.regex, pattern.flags));
    }
  }
}

FrameResult Pcre2Oracle::match(std::string_view frame) const {
  FrameResult result;
  for (const PatternId pattern : IdRange<PatternId>(codes_.size())) {
    const Codes& codes = codes_[index_of(pattern)];
    std::set<std::size_t> ends =
        codes.for_invalid_utf != nullptr && valid_utf8(frame) != frame
            ? ends_by_backtracking(codes.for_invalid_utf.get(), frame, mode_)
            : ends_by_dfa(codes.plain.get(), frame, mode_);
    if (mode_ == Mode::Search ? !ends.empty() : ends.contains(frame.size())) {
      result.matched.push_back(pattern);
    }
    ends.erase(0);
    for (const std::size_t end : ends) {
      result.ends.push_back({end, pattern});
    }
  }
  std::ranges::sort(result.ends);
  return result;
}

}  // namespace fsmith::test
