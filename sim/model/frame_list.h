// The frames of a verification, of any number and length, in bounded memory.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frames/frames.h"
#include "support/files/spool.h"

namespace fsmith::sim {

// Like a string_view, for bytes that need not be in memory.
class FrameView {
 public:
  FrameView() = default;
  FrameView(const Spool<char>& bytes, std::uint64_t start, std::uint64_t size)
      : bytes_(&bytes), start_(start), size_(size) {}

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  char operator[](std::uint64_t offset) const { return (*bytes_)[start_ + offset]; }
  [[nodiscard]] Spool<char>::Iterator begin() const { return {bytes_, start_}; }
  [[nodiscard]] Spool<char>::Iterator end() const { return {bytes_, start_ + size_}; }
  [[nodiscard]] FrameView substr(std::uint64_t offset, std::uint64_t count) const {
    return {*bytes_, start_ + offset, std::min(count, size_ - offset)};
  }

  void for_each_piece(const std::function<void(std::string_view)>& take) const;
  [[nodiscard]] std::string str() const;

 private:
  const Spool<char>* bytes_ = nullptr;
  std::uint64_t start_ = 0;
  std::uint64_t size_ = 0;
};

// The bytes that lead up to `offset`, quoted.
std::string excerpt(const FrameView& frame, std::uint64_t offset);

// It never changes, so copies share their bytes. A view is valid while one of them lives.
class FrameList {
 public:
  FrameList(std::span<const std::string> frames = {});
  FrameList(const std::vector<std::string>& frames) : FrameList(std::span(frames)) {}
  FrameList(std::initializer_list<std::string> frames) : FrameList(std::span(frames)) {}
  FrameList(const frames::FrameRequest& request, const Alphabet& alphabet);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint64_t byte_count() const { return start_of(size_); }
  FrameView operator[](std::size_t index) const;
  [[nodiscard]] FrameList first(std::size_t count) const;

 private:
  struct Store {
    Spool<char> bytes;
    Spool<std::uint64_t> ends;

    void add(std::string_view piece, bool ends_frame);
  };

  [[nodiscard]] std::uint64_t start_of(std::size_t index) const {
    return index == 0 ? 0 : store_->ends[index - 1];
  }

  std::shared_ptr<Store> store_ = std::make_shared<Store>();
  std::size_t size_ = 0;
};

}  // namespace fsmith::sim
