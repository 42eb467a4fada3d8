#include "sim/model/frame_list.h"

#include <algorithm>

#include "support/escape.h"

namespace fsmith::sim {

void FrameView::for_each_piece(const std::function<void(std::string_view)>& take) const {
  for (std::uint64_t done = 0; done < size_;) {
    const std::span<const char> rest = bytes_->from(start_ + done);
    const std::size_t count = std::min<std::uint64_t>(rest.size(), size_ - done);
    take({rest.data(), count});
    done += count;
  }
}

std::string FrameView::str() const {
  std::string text;
  for_each_piece([&](std::string_view piece) { text += piece; });
  return text;
}

std::string excerpt(const FrameView& frame, std::uint64_t offset) {
  constexpr std::uint64_t kShownBytes = 64;
  const std::uint64_t begin = offset - std::min(offset, kShownBytes);
  return (begin > 0 ? "..." : "") + quoted_bytes(frame.substr(begin, kShownBytes).str()) +
         (begin + kShownBytes < frame.size() ? "..." : "");
}

void FrameList::Store::add(std::string_view piece, bool ends_frame) {
  bytes.append(piece);
  if (ends_frame) {
    ends.push_back(bytes.size());
  }
}

FrameList::FrameList(std::span<const std::string> frames) : size_(frames.size()) {
  for (const std::string& frame : frames) {
    store_->add(frame, true);
  }
}

FrameList::FrameList(const frames::FrameRequest& request, const Alphabet& alphabet) {
  frames::stream_frames(request, alphabet, [&](std::string_view piece, bool ends_frame) {
    store_->add(piece, ends_frame);
  });
  size_ = store_->ends.size();
}

FrameView FrameList::operator[](std::size_t index) const {
  const std::uint64_t start = start_of(index);
  return {store_->bytes, start, start_of(index + 1) - start};
}

FrameList FrameList::first(std::size_t count) const {
  FrameList fewer = *this;
  fewer.size_ = count;
  return fewer;
}

}  // namespace fsmith::sim
