#include "driver/run/run.h"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <iterator>
#include <span>
#include <string>

#include "automata/match/matcher.h"
#include "automata/reduce/reduce.h"
#include "support/escape.h"

namespace fsmith::driver {
namespace {

constexpr std::size_t kMostHeldBytes = std::size_t{1} << 20U;

class TextWriter {
 public:
  TextWriter(const formats::Source& source, const TextSink& out) : out_(out) {
    for (const PatternId id : source.patterns.ids()) {
      const formats::PatternInfo& pattern = source.patterns[id];
      std::string label = std::to_string(index_of(id));
      if (pattern.id) {
        label += fmt::format(" (id {})", printable(*pattern.id));
      }
      if (pattern.name) {
        label += fmt::format(" ({})", printable(*pattern.name));
      }
      labels_.add(label);
    }
  }

  void add_end(MatchEnd end) {
    fmt::format_to(fmt::appender(text_), FMT_COMPILE("frame {}: pattern {} ends at {}\n"), frame_,
                   labels_[end.pattern], end.offset);
    if (text_.size() > kMostHeldBytes) {
      flush();
    }
  }

  void end_frame(std::span<const PatternId> matched) {
    const std::string_view verdict = matched.empty() ? "no match" : "matched by pattern";
    fmt::format_to(fmt::appender(text_), FMT_COMPILE("frame {}: {}{}"), frame_++, verdict,
                   matched.size() > 1 ? "s" : "");
    for (const PatternId id : matched) {
      text_.append(std::string_view(id == matched.front() ? " " : ", "));
      text_.append(labels_[id]);
    }
    text_.push_back('\n');
    flush();
  }

 private:
  void flush() {
    out_({text_.data(), text_.size()});
    text_.clear();
  }

  fmt::memory_buffer text_;
  const TextSink& out_;
  IdVector<PatternId, std::string> labels_;
  std::size_t frame_ = 0;
};

// A frame's object holds only numbers, and may be too long to keep, so it is written by hand.
// `matched` comes first unless the ends had to be written before it was known.
class JsonWriter {
 public:
  explicit JsonWriter(const TextSink& out) : out_(out) {}

  void add_end(MatchEnd end) {
    ends_ += ends_.empty() && !spilled_ ? "" : ",";
    fmt::format_to(std::back_inserter(ends_), FMT_COMPILE("[{},{}]"), end.offset,
                   index_of(end.pattern));
    if (ends_.size() > kMostHeldBytes) {
      if (!spilled_) {
        out_(fmt::format(R"({{"frame":{},"ends":[)", frame_));
      }
      out_(ends_);
      ends_.clear();
      spilled_ = true;
    }
  }

  void end_frame(std::span<const PatternId> matched) {
    std::string numbers;
    for (const PatternId id : matched) {
      numbers += (numbers.empty() ? "" : ",") + std::to_string(index_of(id));
    }
    out_(spilled_ ? fmt::format("{}],\"matched\":[{}]}}\n", ends_, numbers)
                  : fmt::format(FMT_COMPILE("{{\"frame\":{},\"matched\":[{}],\"ends\":[{}]}}\n"),
                                frame_, numbers, ends_));
    ends_.clear();
    spilled_ = false;
    ++frame_;
  }

 private:
  const TextSink& out_;
  std::string ends_;
  bool spilled_ = false;
  std::size_t frame_ = 0;
};

template <class Writer>
void match_frames(const formats::Source& source, const frames::FrameRequest& frames,
                  Writer writer) {
  const Nfa nfa = merge_same_past(source.nfa);
  Matcher matcher(nfa, source.mode);
  const Matcher::EndSink add_end = [&](MatchEnd end) { writer.add_end(end); };
  stream_with_progress(frames, source.alphabet, [&](std::string_view piece, bool ends_frame) {
    matcher.feed(piece, add_end);
    if (ends_frame) {
      writer.end_frame(matcher.finish(add_end));
    }
  });
}

}  // namespace

void run(const formats::Source& source, const frames::FrameRequest& frames,
         const RunOptions& options, const TextSink& out) {
  if (source.lexer) {
    write_tokens(source, frames, options, out);
  } else if (options.backup) {
    throw Error(ExitStatus::BadInput, "--backup is for lexers: a matcher never goes back",
                "leave the option out");
  } else if (options.style == ResultStyle::Text) {
    match_frames(source, frames, TextWriter(source, out));
  } else {
    match_frames(source, frames, JsonWriter(out));
  }
}

}  // namespace fsmith::driver
