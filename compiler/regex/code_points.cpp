#include "regex/code_points.h"

#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <cstdint>
#include <map>

#include "regex/set_meter.h"

namespace fsmith::regex {
namespace {

// From a character to each of its cases.
using CaseTable = std::multimap<CodePoint, CodePoint>;

// ICU's own `closeOver` follows full case folding, and visits every member of a set.
CaseTable case_table() {
  UErrorCode status = U_ZERO_ERROR;
  CodePointSet cased;
  cased.applyIntPropertyValue(UCHAR_CASE_SENSITIVE, 1, status);
  CaseTable by_folding;
  for (std::int32_t range = 0; range < cased.getRangeCount(); ++range) {
    for (CodePoint code = cased.getRangeStart(range); code <= cased.getRangeEnd(range); ++code) {
      by_folding.emplace(u_foldCase(code, U_FOLD_CASE_DEFAULT), code);
    }
  }
  CaseTable table;
  for (const auto& [folded, code] : by_folding) {
    const auto [first, end] = by_folding.equal_range(folded);
    for (auto other = first; other != end; ++other) {
      table.emplace(code, other->second);
    }
  }
  return table;
}

}  // namespace

CodePoint decode_utf8(std::string_view character) {
  return icu::UnicodeString::fromUTF8(character).char32At(0);
}

CodePointSet code_points_of(const SymbolSet& bytes) {
  CodePointSet set;
  for (const auto& [first, last] : bytes.ranges()) {
    set.add(first, last);
  }
  return set;
}

SymbolSet bytes_in(const CodePointSet& set) {
  constexpr CodePoint kLastByte = 0xff;
  SymbolSet bytes;
  for (std::int32_t range = 0; range < set.getRangeCount(); ++range) {
    if (set.getRangeStart(range) > kLastByte) {
      break;
    }
    bytes |= SymbolSet::range(static_cast<Symbol>(set.getRangeStart(range)),
                              static_cast<Symbol>(std::min(set.getRangeEnd(range), kLastByte)));
  }
  return bytes;
}

CodePointSet complement_of(CodePointSet set) {
  set.complement();
  return set;
}

CodePointSet with_all_cases(const CodePointSet& set) {
  static const CaseTable table = case_table();
  constexpr std::uint64_t kCasesPerPart = 2;
  std::uint64_t cases = 0;
  CodePointSet closed = set;
  for (std::int32_t range = 0; range < set.getRangeCount(); ++range) {
    const auto end = table.upper_bound(set.getRangeEnd(range));
    for (auto entry = table.lower_bound(set.getRangeStart(range)); entry != end; ++entry) {
      closed.add(entry->second);
      ++cases;
    }
  }
  SetMeter::charge(cases / kCasesPerPart);
  return closed;
}

}  // namespace fsmith::regex
