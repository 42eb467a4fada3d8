// Tables that give the values of an enum the names that users type.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace fsmith {

template <class Value>
struct Named {
  std::string_view name;
  Value value;
};

template <class Value, std::size_t Count>
using NameTable = std::array<Named<Value>, Count>;

// `value` must be in the table.
template <class Value, std::size_t Count>
std::string_view name_of(const NameTable<Value, Count>& table, Value value) {
  return std::ranges::find(table, value, &Named<Value>::value)->name;
}

// `name` must be in the table.
template <class Value, std::size_t Count>
Value value_named(const NameTable<Value, Count>& table, std::string_view name) {
  return std::ranges::find(table, name, &Named<Value>::name)->value;
}

template <class Value, std::size_t Count>
std::vector<std::string> names_in(const NameTable<Value, Count>& table) {
  std::vector<std::string> names;
  names.reserve(Count);
  for (const Named<Value>& entry : table) {
    names.emplace_back(entry.name);
  }
  return names;
}

}  // namespace fsmith
