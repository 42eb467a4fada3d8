// Distinct types for the numbers of states, patterns and classes, and a vector indexed by one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace fsmith::inline automata {

enum class NfaStateId : std::uint32_t {};
enum class DfaStateId : std::uint32_t {};
enum class PatternId : std::uint32_t {};
enum class LabelId : std::uint32_t {};
enum class AcceptSetId : std::uint32_t {};
enum class ClassId : std::uint16_t {};

template <class Id>
concept IdType = std::is_enum_v<Id>;

template <IdType Id>
constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

// The ids from 0 to count - 1, for a range-based loop.
template <IdType Id>
class IdRange {
 public:
  struct Iterator {
    std::size_t index;
    Id operator*() const { return static_cast<Id>(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : count_(count) {}
  [[nodiscard]] Iterator begin() const { return {0}; }
  [[nodiscard]] Iterator end() const { return {count_}; }

 private:
  std::size_t count_;
};

template <IdType Id, class Value>
class IdVector : private std::vector<Value> {
  using Base = std::vector<Value>;

 public:
  using Base::Base;
  using Base::begin, Base::end, Base::size, Base::empty, Base::clear, Base::resize, Base::reserve;

  decltype(auto) operator[](Id id) { return Base::operator[](index_of(id)); }
  decltype(auto) operator[](Id id) const { return Base::operator[](index_of(id)); }

  Id add(Value value) {
    Base::push_back(std::move(value));
    return static_cast<Id>(size() - 1);
  }

  [[nodiscard]] IdRange<Id> ids() const { return IdRange<Id>(size()); }
};

}  // namespace fsmith::inline automata
