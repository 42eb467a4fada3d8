// A reading position in a pattern's text.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

namespace fsmith::regex {

// It is cheap to copy, which is how a parser looks ahead.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : text_(text) {}

  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] std::string_view rest() const { return text_.substr(offset_); }
  [[nodiscard]] std::string_view since(std::size_t start) const {
    return text_.substr(start, offset_ - start);
  }
  [[nodiscard]] bool sees(std::string_view word) const { return rest().starts_with(word); }
  [[nodiscard]] bool sees_one_of(std::string_view bytes) const {
    return !at_end() && bytes.find(text_[offset_]) != std::string_view::npos;
  }

  // The text must hold what these take.
  char take() { return text_[offset_++]; }
  void skip(std::size_t count) { offset_ += count; }

  bool take_if(std::string_view word) {
    const bool seen = sees(word);
    skip(seen ? word.size() : 0);
    return seen;
  }

  // None if no digit follows. A number too large for the result gives the largest result.
  std::optional<std::uint32_t> take_number(
      unsigned base, std::size_t max_digits = std::numeric_limits<std::size_t>::max()) {
    const std::size_t start = offset_;
    std::uint64_t value = 0;
    while (!at_end() && offset_ - start < max_digits && digit_value(text_[offset_]) < base) {
      value = std::min<std::uint64_t>(value * base + digit_value(take()), UINT32_MAX);
    }
    return offset_ == start ? std::nullopt : std::optional(static_cast<std::uint32_t>(value));
  }

 private:
  static std::size_t digit_value(char digit) {
    return std::min(std::string_view("0123456789abcdef").find(digit),
                    std::string_view("0123456789ABCDEF").find(digit));
  }

  std::string_view text_;
  std::size_t offset_ = 0;
};

}  // namespace fsmith::regex
