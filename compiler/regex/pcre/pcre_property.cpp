#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <string>

#include "regex/pcre/pcre_parts.h"
#include "regex/scanning.h"
#include "regex/set_meter.h"

namespace fsmith::regex {
namespace {

// Up to UCHAR_EXTENDED_PICTOGRAPHIC, PCRE2 has all of ICU's binary properties but these.
constexpr std::array kIcuOnlyProperties{UCHAR_FULL_COMPOSITION_EXCLUSION,
                                        UCHAR_HYPHEN,
                                        UCHAR_CASE_SENSITIVE,
                                        UCHAR_NFD_INERT,
                                        UCHAR_NFKD_INERT,
                                        UCHAR_NFC_INERT,
                                        UCHAR_NFKC_INERT,
                                        UCHAR_SEGMENT_STARTER,
                                        UCHAR_POSIX_ALNUM,
                                        UCHAR_POSIX_BLANK,
                                        UCHAR_POSIX_GRAPH,
                                        UCHAR_POSIX_PRINT,
                                        UCHAR_POSIX_XDIGIT,
                                        UCHAR_CHANGES_WHEN_NFKC_CASEFOLDED};

CodePointSet icu_set(const char* pattern) {
  UErrorCode status = U_ZERO_ERROR;
  return {icu::UnicodeString::fromUTF8(pattern), status};
}

CodePointSet having(UProperty property, std::int32_t value) {
  UErrorCode status = U_ZERO_ERROR;
  CodePointSet set;
  set.applyIntPropertyValue(property, value, status);
  return set;
}

// PCRE2 10.42 has Unicode 14. Characters that ICU knows from later versions count as unassigned:
// they are all in a set, or all out of it.
CodePointSet as_in_unicode_14(CodePointSet set, bool holds_unassigned = false) {
  static const CodePointSet later = icu_set("[[:^Cn:]-[:Age=14.0:]]");
  return holds_unassigned ? set.addAll(later) : set.removeAll(later);
}

std::optional<CodePointSet> pcre_own_property(std::string_view name) {
  static const std::map<std::string_view, const char*> patterns{
      {"xan", "[[:L:][:N:]]"},
      {"xps", R"([[:Z:]\t-\r\x85\u180e])"},
      {"xsp", R"([[:Z:]\t-\r\x85\u180e])"},
      {"xwd", "[[:L:][:N:]_]"},
      {"l&", "[:LC:]"},
      {"ascii", "[:ASCII:]"},
  };
  if (name == "any") {
    return CodePointSet(0, kMaxCodePoint);
  }
  if (name == "xuc") {
    return icu_set(R"([\$\@`\xa0-\ud7ff\ue000-\U0010ffff])");
  }
  const auto found = patterns.find(name);
  if (found == patterns.end()) {
    return std::nullopt;
  }
  return as_in_unicode_14(icu_set(found->second));
}

// Only the names of one or two letters.
std::optional<CodePointSet> general_category(const std::string& name) {
  const std::int32_t mask = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, name.c_str());
  if (name.size() > 2 || mask == UCHAR_INVALID_CODE) {
    return std::nullopt;
  }
  return as_in_unicode_14(having(UCHAR_GENERAL_CATEGORY_MASK, mask), name == "c" || name == "cn");
}

std::optional<CodePointSet> script(const std::string& name, bool with_extensions) {
  const std::int32_t code = u_getPropertyValueEnum(UCHAR_SCRIPT, name.c_str());
  if (code == UCHAR_INVALID_CODE) {
    return std::nullopt;
  }
  CodePointSet set = having(UCHAR_SCRIPT, code);
  if (with_extensions) {
    set.addAll(having(UCHAR_SCRIPT_EXTENSIONS, code));
  }
  set = as_in_unicode_14(set, code == USCRIPT_UNKNOWN);
  // ICU also names scripts that Unicode does not encode.
  return set.isEmpty() != 0 ? std::nullopt : std::optional(set);
}

CodePointSet with_mirror_image(const CodePointSet& mirrored) {
  CodePointSet paired;
  for (std::int32_t index = 0; index < mirrored.size(); ++index) {
    const CodePoint code = mirrored.charAt(index);
    if (u_charMirror(code) != code) {
      paired.add(code);
    }
  }
  return paired;
}

std::optional<CodePointSet> binary_property(const std::string& name) {
  const UProperty property = u_getPropertyEnum(name.c_str());
  if (property == UCHAR_INVALID_CODE || property > UCHAR_EXTENDED_PICTOGRAPHIC ||
      std::ranges::find(kIcuOnlyProperties, property) != kIcuOnlyProperties.end()) {
    return std::nullopt;
  }
  const CodePointSet set = having(property, 1);
  // PCRE2 counts a character as mirrored only if another one is its image.
  if (property == UCHAR_BIDI_MIRRORED) {
    return with_mirror_image(set);
  }
  // Pictographs get this property before they are assigned.
  return property == UCHAR_EXTENDED_PICTOGRAPHIC ? set : as_in_unicode_14(set);
}

// Only the names of up to three letters.
std::optional<CodePointSet> bidi_class(const std::string& name) {
  const std::int32_t value = u_getPropertyValueEnum(UCHAR_BIDI_CLASS, name.c_str());
  if (name.size() > 3 || value == UCHAR_INVALID_CODE) {
    return std::nullopt;
  }
  return having(UCHAR_BIDI_CLASS, value);
}

std::optional<CodePointSet> plain_property(const std::string& name) {
  constexpr std::string_view kBidi = "bidi";
  std::optional<CodePointSet> set = pcre_own_property(name);
  set = set ? set : general_category(name);
  set = set ? set : script(name, /*with_extensions=*/true);
  set = set ? set : binary_property(name);
  return set || !name.starts_with(kBidi) ? set : bidi_class(name.substr(kBidi.size()));
}

std::optional<CodePointSet> look_up(const std::string& name) {
  const std::size_t separator = name.find_first_of(":=");
  if (separator == std::string::npos) {
    return plain_property(name);
  }
  const std::string kind = name.substr(0, separator);
  const std::string value = name.substr(separator + 1);
  if (kind == "sc" || kind == "script") {
    return script(value, /*with_extensions=*/false);
  }
  if (kind == "scx" || kind == "scriptextensions") {
    return script(value, /*with_extensions=*/true);
  }
  return kind == "bc" || kind == "bidiclass" ? plain_property("bidi" + value) : std::nullopt;
}

std::string loose_form(std::string_view name) {
  const SymbolSet ignored = *posix_class("space") | SymbolSet::of("-_");
  std::string form;
  for (const char byte : name) {
    if (!ignored.contains(static_cast<Symbol>(byte))) {
      form += byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    }
  }
  return form;
}

}  // namespace

std::optional<CodePointSet> property_named(std::string_view name) {
  static thread_local std::map<std::string, CodePointSet> known;
  const std::string form = loose_form(name);
  if (const auto found = known.find(form); found != known.end()) {
    constexpr std::int32_t kRangesPerPart = 8;
    SetMeter::charge(static_cast<std::uint64_t>(found->second.getRangeCount() / kRangesPerPart));
    return found->second;
  }
  // ICU would stop reading at a NUL.
  std::optional<CodePointSet> set =
      form.find('\0') == std::string::npos ? look_up(form) : std::nullopt;
  if (set) {
    known.emplace(form, *set);
  }
  return set;
}

bool names_one_case(std::string_view name) {
  const std::string form = loose_form(name);
  return form == "lu" || form == "ll" || form == "lt";
}

bool names_word_characters(std::string_view name) {
  return loose_form(name) == "xwd";
}

}  // namespace fsmith::regex
