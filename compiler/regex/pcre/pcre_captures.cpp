#include <fmt/core.h>
#include <unicode/uchar.h>

#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parts.h"

namespace fsmith::regex {
namespace {

// As from PCRE2 10.44. Earlier releases stop at 32.
constexpr std::size_t kMaxNameBytes = 128;

bool is_name_character(CodePoint code, bool is_first, bool utf) {
  if (code > 0x7f && !utf) {
    return false;
  }
  return code == '_' || u_isalpha(code) != 0 || (!is_first && u_isdigit(code) != 0);
}

std::string_view take_name(PcreScanner& scanner, std::string_view closing) {
  const std::size_t start = scanner.offset();
  do {
    const std::size_t offset = scanner.offset();
    if (scanner.at_end() ||
        !is_name_character(scanner.take_character(), offset == start, scanner.options().utf)) {
      throw malformed(offset, fmt::format("the group needs a name, and {} after it", closing),
                      "a name has letters, digits and underscores, and no digit comes first");
    }
  } while (!scanner.sees(closing));
  const std::string_view name = scanner.since(start);
  if (name.size() > kMaxNameBytes) {
    throw malformed(start, fmt::format("the group's name is longer than {} bytes", kMaxNameBytes),
                    "shorten it");
  }
  scanner.skip(closing.size());
  return name;
}

}  // namespace

void take_group_name(PcreScanner& scanner, std::string_view closing, Captures& captures) {
  const std::size_t start = scanner.offset();
  const std::string_view name = take_name(scanner, closing);
  const std::string_view first_name = captures.names.emplace(captures.count, name).first->second;
  if (first_name != name) {
    throw malformed(start, fmt::format("another branch calls this group '{}'", first_name),
                    "give it the same name in every branch of the (?| group");
  }
  const std::size_t first_number = captures.numbers.emplace(name, captures.count).first->second;
  if (first_number != captures.count && !scanner.options().duplicate_names) {
    throw malformed(start, fmt::format("two groups are named '{}'", name),
                    "rename one, or allow it with (?J)");
  }
}

}  // namespace fsmith::regex
