// Tables that give the values of an enum the names that users type.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace fsmith::inline support {

template <class Value>
struct Named {
  std::string_view name;
  Value value;
};

template <class Value, std::size_t Count>
using NameTable = std::array<Named<Value>, Count>;

// The functions below also take a table whose rows have further members.

// `value` must be in the table.
template <class Row, std::size_t Count>
std::string_view name_of(const std::array<Row, Count>& table, decltype(Row::value) value) {
  return std::ranges::find(table, value, &Row::value)->name;
}

// `name` must be in the table.
template <class Row, std::size_t Count>
auto value_named(const std::array<Row, Count>& table, std::string_view name) {
  return std::ranges::find(table, name, &Row::name)->value;
}

template <class Row, std::size_t Count>
std::vector<std::string> names_in(const std::array<Row, Count>& table) {
  std::vector<std::string> names;
  names.reserve(Count);
  for (const Row& row : table) {
    names.emplace_back(row.name);
  }
  return names;
}

}  // namespace fsmith::inline support
