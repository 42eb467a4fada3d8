// A list of values for each id, all in one flat array.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "automata/ids.h"

namespace fsmith::inline automata {

template <IdType Id, class Value>
class Rows {
 public:
  using Entries = std::vector<std::pair<Id, Value>>;

  Rows() = default;

  // Each row keeps the order that its values have in `entries`.
  Rows(std::size_t row_count, const Entries& entries)
      : begin_(row_count + 1), values_(entries.size()) {
    for (const auto& entry : entries) {
      ++begin_[index_of(entry.first) + 1];
    }
    std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
    std::vector<std::uint32_t> next = begin_;
    for (const auto& [row, value] : entries) {
      values_[next[index_of(row)]++] = value;
    }
  }

  std::span<const Value> operator[](Id row) const {
    return {values_.data() + begin_[index_of(row)], values_.data() + begin_[index_of(row) + 1]};
  }

  [[nodiscard]] std::size_t row_count() const { return begin_.empty() ? 0 : begin_.size() - 1; }
  [[nodiscard]] std::size_t value_count() const { return values_.size(); }

 private:
  std::vector<std::uint32_t> begin_;
  std::vector<Value> values_;
};

}  // namespace fsmith::inline automata
