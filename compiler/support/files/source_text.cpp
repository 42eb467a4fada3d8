#include "support/files/source_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "support/files/files.h"
#include "support/files/transcode.h"
#include "support/limits.h"

namespace fsmith::inline support {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view mark;
  const char* name;
};

constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";

// UTF-32LE comes first, because its mark starts with that of UTF-16LE.
constexpr std::array kWideEncodings{
    WideEncoding{"\xff\xfe\0\0"sv, "UTF-32LE"}, WideEncoding{"\0\0\xfe\xff"sv, "UTF-32BE"},
    WideEncoding{"\xff\xfe"sv, "UTF-16LE"}, WideEncoding{"\xfe\xff"sv, "UTF-16BE"}};

// Without a mark, UTF-16 shows in ASCII text as a NUL in every other byte. Characters such as
// U+0100 put a few NULs on the other side; UTF-32 puts half as many there, and binary data as many.
std::optional<const char*> unmarked_utf16(std::string_view bytes) {
  std::array<std::size_t, 2> nuls{};
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    nuls[i % 2] += bytes[i] == '\0' ? 1U : 0U;
  }
  const std::size_t units = bytes.size() / 2;
  const auto [fewer, more] = std::minmax(nuls[0], nuls[1]);
  if (bytes.size() % 2 != 0 || more * 2 <= units || fewer * 3 > more) {
    return std::nullopt;
  }
  return nuls[1] > nuls[0] ? "UTF-16LE" : "UTF-16BE";
}

std::optional<const char*> wide_encoding_of(std::string_view bytes) {
  for (const WideEncoding& encoding : kWideEncodings) {
    if (bytes.starts_with(encoding.mark)) {
      return encoding.name;
    }
  }
  return unmarked_utf16(bytes);
}

std::string to_utf8(const std::string& name, std::string_view bytes, const char* encoding) {
  auto [text, is_whole] = transcode(bytes, encoding);
  if (!is_whole) {
    const std::string line = text.substr(text.rfind('\n') + 1);
    const auto number = static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1;
    throw Error(ExitStatus::BadInput,
                fmt::format("the file is not valid {} from here on", encoding), "save it as UTF-8",
                Location{name, number, line.size(), line});
  }
  return std::move(text);
}

std::string decode(const std::string& name, std::string bytes) {
  if (const std::optional<const char*> encoding = wide_encoding_of(bytes)) {
    bytes = to_utf8(name, bytes, *encoding);
  }
  while (bytes.starts_with(kUtf8Mark)) {
    bytes.erase(0, kUtf8Mark.size());
  }
  return bytes;
}

}  // namespace

SourceText::SourceText(std::string name, std::string bytes)
    : name_(std::move(name)),
      text_(decode(name_, std::move(bytes))),
      line_end_(text_.find('\n') == std::string::npos ? '\r' : '\n') {}

bool SourceText::next_line(SourceLine& line) const {
  std::size_t begin = 0;
  if (line.number != 0) {
    const auto previous = static_cast<std::size_t>(line.text.data() - text_.data());
    begin = std::min(text_.find(line_end_, previous + line.text.size()), text_.size()) + 1;
  }
  if (begin >= text_.size()) {
    return false;
  }
  line.text = text().substr(begin, text_.find(line_end_, begin) - begin);
  // A file that went through two conversions ends its lines with CR CR LF.
  while (line.text.ends_with('\r')) {
    line.text.remove_suffix(1);
  }
  ++line.number;
  return true;
}

Location SourceText::locate(const SourceLine& line, std::size_t offset) const {
  return {name_, line.number, offset, std::string(line.text)};
}

SourceText read_source_text(const std::filesystem::path& path) {
  return {path == "-" ? "<stdin>" : path.string(), read_file(path, kMaxSourceBytes)};
}

}  // namespace fsmith::inline support
