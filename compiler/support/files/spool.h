// A sequence of any length in bounded memory: all but its end lies in a scratch file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iterator>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace fsmith::inline support {

using PieceSink = std::function<void(std::string_view)>;

// Writes a scratch file that may be too long to hold in memory.
void write_in_pieces(const std::filesystem::path& path,
                     const std::function<void(const PieceSink&)>& produce);

// It has no name, so it goes with the process however that ends.
class SpoolFile {
 public:
  SpoolFile();
  ~SpoolFile();
  SpoolFile(const SpoolFile&) = delete;
  SpoolFile& operator=(const SpoolFile&) = delete;

  void append(std::span<const std::byte> bytes) const;
  void read(std::uint64_t offset, std::span<std::byte> bytes) const;

 private:
  int descriptor_;
};

// Reading is fast in order, and near the last place read.
template <class Value>
class Spool {
  static_assert(std::is_trivially_copyable_v<Value>);

 public:
  struct Iterator {
    // NOLINTBEGIN(readability-identifier-naming): the standard library looks these up.
    using value_type = Value;
    using difference_type = std::ptrdiff_t;
    // NOLINTEND(readability-identifier-naming)

    const Spool* spool = nullptr;
    std::uint64_t index = 0;

    Value operator*() const { return (*spool)[index]; }
    Iterator& operator++() { return *this = {spool, index + 1}; }
    void operator++(int) { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  void push_back(const Value& value) { append({&value, 1}); }

  void append(std::span<const Value> values) {
    tail_.insert(tail_.end(), values.begin(), values.end());
    if (tail_.size() * sizeof(Value) >= kMostTailBytes) {
      if (!file_) {
        file_ = std::make_unique<SpoolFile>();
      }
      file_->append(std::as_bytes(std::span(tail_)));
      spilled_ += tail_.size();
      tail_.clear();
    }
  }

  [[nodiscard]] std::uint64_t size() const { return spilled_ + tail_.size(); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  Value operator[](std::uint64_t index) const { return from(index).front(); }
  [[nodiscard]] Value back() const { return (*this)[size() - 1]; }
  [[nodiscard]] Iterator begin() const { return {this, 0}; }
  [[nodiscard]] Iterator end() const { return {this, size()}; }

  // One value or more, starting at `index`. They are valid until the spool is next used.
  [[nodiscard]] std::span<const Value> from(std::uint64_t index) const {
    if (index >= spilled_) {
      return std::span(tail_).subspan(index - spilled_);
    }
    if (index - page_start_ >= page_.size()) {
      page_start_ = index - index % kPageValues;
      page_.resize(std::min<std::uint64_t>(kPageValues, spilled_ - page_start_));
      file_->read(page_start_ * sizeof(Value), std::as_writable_bytes(std::span(page_)));
    }
    return std::span(page_).subspan(index - page_start_);
  }

 private:
  static constexpr std::size_t kMostTailBytes = std::size_t{2} << 20U;
  static constexpr std::size_t kPageValues = (std::size_t{64} << 10U) / sizeof(Value);

  std::unique_ptr<SpoolFile> file_;
  std::uint64_t spilled_ = 0;
  std::vector<Value> tail_;
  mutable std::uint64_t page_start_ = 0;
  mutable std::vector<Value> page_;
};

}  // namespace fsmith::inline support
