#include "formats/common/labels/table_cell.h"

#include <algorithm>
#include <array>

#include "formats/common/plain_text.h"

namespace fsmith::formats {
namespace {

struct Mark {
  std::string_view text;
  bool start;
  bool accepting;
};

constexpr std::array kMarks{
    Mark{"<->", true, true},  Mark{"↔", true, true},     Mark{"-->", true, false},
    Mark{"->", true, false},  Mark{"=>", true, false},   Mark{">", true, false},
    Mark{"→", true, false},   Mark{"⟶", true, false},    Mark{"⇒", true, false},
    Mark{"*", false, true},   Mark{"∗", false, true},    Mark{"<-", false, true},
    Mark{"←", false, true},   Mark{"⟹", true, false},    Mark{"➔", true, false},
    Mark{"➜", true, false},   Mark{"\\to", true, false}, Mark{"\\rightarrow", true, false},
    Mark{"'->", true, false},
};

constexpr std::string_view kStartWords = " start starting initial ";
constexpr std::string_view kAcceptWords = " accept accepts accepting final ";

// As in `q0 (start)` or `q0 (initial, final)`.
void take_role_in_words(RowHead& head) {
  const std::size_t open = head.name.rfind('(');
  if (!head.name.ends_with(')') || open == 0 || open == std::string_view::npos) {
    return;
  }
  RowHead marked = head;
  for (std::size_t at = open + 1; at < head.name.size();) {
    const std::size_t end = std::min(head.name.find_first_of(",/", at), head.name.size() - 1);
    const std::string_view word = without_blanks(head.name.substr(at, end - at));
    const RowHead role = role_named(is_listed(word, " reset ") ? "start" : word);
    if (!role.is_marked()) {
      return;
    }
    marked.is_start = marked.is_start || role.is_start;
    marked.is_accepting = marked.is_accepting || role.is_accepting;
    at = end + 1;
  }
  marked.name = without_blanks(head.name.substr(0, open));
  head = marked;
}

}  // namespace

RowHead role_named(std::string_view word) {
  word.remove_suffix(word.ends_with('?') ? 1 : 0);
  word.remove_suffix(lower_case(word).ends_with(" state") ? std::string_view(" state").size() : 0);
  return {.is_start = is_listed(word, kStartWords), .is_accepting = is_listed(word, kAcceptWords)};
}

RowHead row_head(std::string_view cell) {
  RowHead head{.name = cell};
  const auto leads = [&](const Mark& mark) { return head.name.starts_with(mark.text); };
  for (const auto* mark = std::ranges::find_if(kMarks, leads); mark != kMarks.end();
       mark = std::ranges::find_if(kMarks, leads)) {
    head.is_start = head.is_start || mark->start;
    head.is_accepting = head.is_accepting || mark->accepting;
    head.name = without_blanks(head.name.substr(mark->text.size()));
  }
  take_role_in_words(head);
  if (head.name.ends_with('*')) {
    head.is_accepting = true;
    head.name = without_blanks(head.name.substr(0, head.name.size() - 1));
  }
  return head;
}

std::string plain_cell(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  std::string plain;
  while (!text.empty()) {
    const std::string_view three = text.substr(0, 3);
    if (three.size() == 3 && three >= "₀" && three <= "₉") {
      plain += static_cast<char>('0' + (three.back() & 0xf));
      text.remove_prefix(three.size());
    } else if (text.starts_with(kNoBreakSpace)) {
      plain += ' ';
      text.remove_prefix(kNoBreakSpace.size());
    } else {
      plain += text.front();
      text.remove_prefix(1);
    }
  }
  return std::string(without_blanks(plain));
}

std::string first_name_in(std::string_view cell) {
  cell.remove_prefix(std::min(cell.find_first_not_of("{[( "), cell.size()));
  return std::string(cell.substr(0, cell.find_first_of(",;/ }])")));
}

bool is_corner_cell(std::string_view cell) {
  const std::size_t space = cell.find(' ');
  const bool has_epithet =
      space != std::string_view::npos && is_listed(cell.substr(0, space), " present current dfa ");
  return cell.empty() ||
         is_listed(cell.substr(has_epithet ? space + 1 : 0), " δ Δ 𝛿 delta \\delta state states ");
}

bool means_no_edge(std::string_view cell) {
  return cell.empty() ||
         is_listed(cell,
                   " ∅ ϕ φ Φ ɸ Ø ø ⌀ - -- – — − {} 𝜙 𝜑 \\emptyset \\varnothing \\phi "
                   "[] ⊘ phi empty null none nil ");
}

bool heads_remarks(std::string_view cell) {
  return role_named(cell).is_marked() || is_listed(cell, " output out eclose ") ||
         cell.ends_with("losure") || cell == "ε*" || cell == "λ*";
}

}  // namespace fsmith::formats
