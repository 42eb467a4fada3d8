#include "frames/frames.h"

#include <algorithm>
#include <charconv>
#include <fstream>
#include <optional>
#include <utility>

#include "formats/common/labels/words.h"
#include "support/escape.h"
#include "support/files/files.h"
#include "support/files/source_text.h"

namespace fsmith::frames {
namespace {

class LineSplitter {
 public:
  explicit LineSplitter(const FrameSink& sink) : sink_(sink) {}

  void feed(std::string_view bytes) {
    while (!bytes.empty()) {
      const std::size_t newline = bytes.find('\n');
      const bool ends_line = newline != std::string_view::npos;
      std::string_view piece = bytes.substr(0, newline);
      if (held_return_ && !piece.empty()) {
        sink_("\r", false);
      }
      const bool has_return = piece.ends_with('\r');
      piece.remove_suffix(has_return ? 1 : 0);
      sink_(piece, ends_line);
      held_return_ = has_return && !ends_line;
      in_line_ = !ends_line;
      bytes.remove_prefix(ends_line ? newline + 1 : bytes.size());
    }
  }

  void finish() {
    if (in_line_) {
      sink_({}, true);
    }
  }

 private:
  const FrameSink& sink_;
  bool held_return_ = false;  // It is part of the line unless a newline follows.
  bool in_line_ = false;
};

// Bytes that wait their turn. All but the last few wait in a file, so that memory stays small.
class Backlog {
 public:
  [[nodiscard]] bool empty() const { return tail_.empty() && !folder_; }

  void add(std::string_view bytes) {
    tail_ += bytes;
    if (tail_.size() < kMostInMemory) {
      return;
    }
    if (!folder_) {
      folder_.emplace();
    }
    std::ofstream out(file(), std::ios::binary | std::ios::app);
    if (!(out << tail_ << std::flush)) {
      throw Error(ExitStatus::BadInput, "cannot write '" + printable(file().string()) + "'",
                  "make room for temporary files, or end the lines with LF");
    }
    tail_.clear();
  }

  void release(const std::function<void(std::string_view)>& consume) {
    if (folder_) {
      stream_file(file(), consume);
      folder_.reset();
    }
    consume(std::exchange(tail_, {}));
  }

 private:
  static constexpr std::size_t kMostInMemory = std::size_t{1} << 20U;

  [[nodiscard]] std::filesystem::path file() const { return folder_.value().path() / "lines"; }

  std::optional<ScratchFolder> folder_;
  std::string tail_;
};

// A lone CR ends a line only in a file that has no LF. A pipe cannot be read twice, so what follows
// the first CR waits until an LF or the file's end settles that.
class LineReader {
 public:
  explicit LineReader(const FrameSink& sink) : splitter_(sink) {}

  void feed(std::string_view bytes) {
    if (!has_newline_ && bytes.find('\n') != std::string_view::npos) {
      has_newline_ = true;
      backlog_.release([&](std::string_view piece) { splitter_.feed(piece); });
    }
    if (has_newline_ || (backlog_.empty() && bytes.find('\r') == std::string_view::npos)) {
      splitter_.feed(bytes);
    } else {
      backlog_.add(bytes);
    }
  }

  void finish() {
    backlog_.release([&](std::string_view piece) {
      std::string lines(piece);
      std::ranges::replace(lines, '\r', '\n');
      splitter_.feed(lines);
    });
    splitter_.finish();
  }

 private:
  LineSplitter splitter_;
  Backlog backlog_;
  bool has_newline_ = false;
};

bool has_wide_mark(std::string_view head) {
  return head.starts_with("\xff\xfe") || head.starts_with("\xfe\xff");
}

// Frames may hold any byte, so only a byte-order mark makes a file UTF-16. Such a file is decoded
// as a whole; any other streams.
void stream_lines(const std::filesystem::path& file, const FrameSink& sink) {
  constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";
  LineReader reader(sink);
  std::optional<std::string> head = "";
  const auto release_head = [&] {
    if (has_wide_mark(*head)) {
      reader.feed(SourceText(file.string(), std::move(*head)).text());
    } else {
      reader.feed(std::string_view(*head).substr(head->starts_with(kUtf8Mark) ? 3 : 0));
    }
    head.reset();
  };
  stream_file(file, [&](std::string_view piece) {
    if (!head) {
      reader.feed(piece);
      return;
    }
    *head += piece;
    if (head->size() >= kUtf8Mark.size() && !has_wide_mark(*head)) {
      release_head();
    }
  });
  if (head) {
    release_head();
  }
  reader.finish();
}

void stream_decoded_lines(const std::filesystem::path& file, const FrameSink& sink,
                          const std::function<std::string(const Location&)>& decode) {
  Location line{.file = file.string()};
  stream_lines(file, [&](std::string_view piece, bool ends_line) {
    line.line_text += piece;
    if (ends_line) {
      sink(decode(line), true);
      line.line_text.clear();
      ++line.line;
    }
  });
}

}  // namespace

std::string decode_hex(Location line) {
  const std::string_view text = line.line_text;
  std::string bytes;
  for (std::size_t i = text.find_first_not_of(" \t\r"); i != std::string_view::npos;
       i = text.find_first_not_of(" \t\r", i + 2)) {
    const std::string_view pair = text.substr(i, 2);
    unsigned char byte = 0;
    const char* stop = std::from_chars(pair.data(), pair.data() + pair.size(), byte, 16).ptr;
    if (stop != pair.data() + 2) {
      line.offset = i;
      throw Error(ExitStatus::BadInput, "expected two hex digits",
                  "write each byte as two digits, as in 47 45 54 or 474554", std::move(line));
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

void stream_frames(const FrameRequest& request, const Alphabet& alphabet, const FrameSink& sink) {
  switch (request.format) {
    case FrameFormat::Text:
      for (const std::string& text : request.texts) {
        sink(formats::parse_word(text, alphabet), true);
      }
      break;
    case FrameFormat::Whole:
      stream_file(request.file, [&](std::string_view piece) { sink(piece, false); });
      sink({}, true);
      break;
    case FrameFormat::Lines:
      if (alphabet.is_named()) {
        stream_decoded_lines(request.file, sink, [&](const Location& line) {
          return formats::parse_word(line.line_text, alphabet, line);
        });
      } else {
        stream_lines(request.file, sink);
      }
      break;
    case FrameFormat::Hex:
      stream_decoded_lines(request.file, sink, decode_hex);
      break;
  }
}

void warn_of_foreign_bytes(const FrameRequest& request, const Alphabet& alphabet,
                           Diagnostics& diagnostics) {
  for (std::size_t i = 0; i < request.texts.size() && !alphabet.is_named(); ++i) {
    const std::string& text = request.texts[i];
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (!alphabet.symbols().contains(static_cast<Symbol>(text[at]))) {
        diagnostics.warn(
            quoted_bytes(text.substr(at, 1)) + " is not in the alphabet, so no match passes it",
            "write the automaton's symbols with nothing between them",
            Location{"--text", i + 1, at, text});
        return;
      }
    }
  }
}

}  // namespace fsmith::frames
