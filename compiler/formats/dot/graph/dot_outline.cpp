#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "formats/common/plain_text.h"
#include "formats/common/size_tally.h"
#include "formats/dot/graph/dot_graph.h"

namespace fsmith::formats {
namespace {

// The parser's own stack gives out before this.
constexpr std::size_t kDeepestSubgraph = 10'000;

bool is_dot_letter(char byte) {
  const auto lower = static_cast<char>(byte | 0x20);
  return (lower >= 'a' && lower <= 'z') || (byte >= '0' && byte <= '9') || byte == '_' ||
         byte == '.' || static_cast<unsigned char>(byte) >= 0x80;
}

// A string in quotes or angle brackets, a word, an edge, a comment, or else one byte.
std::size_t dot_token_length(std::string_view rest) {
  const std::size_t size = rest.size();
  std::size_t at = 1;
  if (rest[0] == '"') {
    while (at < size && rest[at] != '"') {
      at += rest[at] == '\\' ? 2U : 1U;
    }
    ++at;
  } else if (rest[0] == '<') {
    for (std::size_t depth = 1; at < size && depth > 0; ++at) {
      depth += rest[at] == '<' ? 1U : 0U;
      depth -= rest[at] == '>' ? 1U : 0U;
    }
  } else if (is_dot_letter(rest[0])) {
    at = static_cast<std::size_t>(std::ranges::find_if_not(rest, is_dot_letter) - rest.begin());
  } else if (rest.starts_with("->")) {
    at = 2;
  } else if (rest[0] == '#' || rest.starts_with("//")) {
    at = rest.find_first_of("\r\n");
  } else if (rest.starts_with("/*")) {
    at = std::min(rest.find("*/", 2), size) + 2;
  }
  return std::min(at, size);
}

// An edge joins every node of the operand before it to every node of the one after it. An operand
// is a node, a list of nodes, or a subgraph.
class DotOutline {
 public:
  explicit DotOutline(const SourceText& text) : text_(text.text()), tally_(text, 1) {}

  std::vector<std::size_t> run() && {
    for (std::string_view token = next(); !token.empty() && scopes_.size() < kDeepestSubgraph;) {
      const std::string_view after = next();
      const bool is_name = token[0] == '"' || token[0] == '<' || is_dot_letter(token[0]);
      if (is_name && !after.starts_with('=')) {
        take_name(token);
      } else if (!is_name) {
        take_sign(token);
      }
      token = after;
    }
    return std::move(landmarks_);
  }

 private:
  struct Scope {
    std::size_t operand = 0;  // Where the latest operand starts in `nodes_`.
    std::size_t tails = 0;    // The size of the operand whose edge points at that one.
  };

  // Passes over blanks, comments and lists of attributes.
  std::string_view next() {
    for (bool in_list = false; offset_ < text_.size();) {
      const std::string_view token = text_.substr(offset_, dot_token_length(text_.substr(offset_)));
      offset_ += token.size();
      const char first = token[0];
      if (first == '[' || first == ']') {
        in_list = first == '[';
      } else if (!in_list && static_cast<unsigned char>(first) > ' ' && first != '/' &&
                 first != '#') {
        return token;
      }
    }
    return {};
  }

  void take_name(std::string_view token) {
    const bool may_be_keyword = token.size() >= 4 && token.back() > '9';
    if (may_be_keyword && is_listed(token, " node edge graph subgraph ")) {
      names_subgraph_ = lower_case(token) == "subgraph";
      return;
    }
    if (std::exchange(names_subgraph_, false) || scopes_.empty()) {
      return;
    }
    // These signs come before a value, a port, and the second part of a string.
    if (sign_ != '=' && sign_ != ':' && sign_ != '+') {
      start_operand();
      nodes_.push_back(tally_.add_state(token));
      tally_.add_edges(scopes_.back().tails, token);
    }
    sign_ = 0;
  }

  void take_sign(std::string_view token) {
    const auto last = static_cast<std::size_t>(&token.back() - text_.data());
    if (token == "{") {
      if (!scopes_.empty()) {
        start_operand();
      }
      scopes_.push_back({nodes_.size()});
    } else if (token == "}" && !scopes_.empty()) {
      scopes_.pop_back();
      if (scopes_.empty()) {
        landmarks_.push_back(last);
      } else if (scopes_.back().tails != 0) {
        tally_.add_edges(scopes_.back().tails * operand_size(), token);
      }
    } else if (token == "->" && !scopes_.empty()) {
      landmarks_.push_back(last);
      scopes_.back().tails = operand_size();
    }
    names_subgraph_ = false;
    sign_ = token == "-" ? sign_ : token.back();
  }

  void start_operand() {
    if (sign_ == ',') {
      return;
    }
    if (scopes_.size() == 1) {
      nodes_.clear();
    }
    scopes_.back() = {nodes_.size(), sign_ == '>' ? scopes_.back().tails : 0};
  }

  std::size_t operand_size() {
    const auto begin = nodes_.begin() + static_cast<std::ptrdiff_t>(scopes_.back().operand);
    std::sort(begin, nodes_.end());
    nodes_.erase(std::unique(begin, nodes_.end()), nodes_.end());
    return nodes_.size() - scopes_.back().operand;
  }

  std::string_view text_;
  std::size_t offset_ = 0;
  SizeTally tally_;
  std::vector<Scope> scopes_;
  std::vector<std::uint32_t> nodes_;  // Those named in the graph's current operand.
  char sign_ = 0;                     // The last byte of the token before, unless that was a name.
  bool names_subgraph_ = false;
  std::vector<std::size_t> landmarks_;
};

}  // namespace

std::vector<std::size_t> dot_landmarks(const SourceText& text) {
  return DotOutline(text).run();
}

}  // namespace fsmith::formats
