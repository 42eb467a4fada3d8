#include <fmt/compile.h>
#include <fmt/format.h>

#include <string>

#include "automata/lexer/token_matcher.h"
#include "driver/run/run.h"
#include "driver/whole_dfa.h"
#include "formats/common/rule_label.h"
#include "support/escape.h"

namespace fsmith::driver {
namespace {

class TokenWriter {
 public:
  TokenWriter(const formats::Source& source, ResultStyle style, const TextSink& out)
      : is_json_(style == ResultStyle::JsonLines), out_(out) {
    for (const RuleNumber rule : IdRange<RuleNumber>(source.patterns.size() + 1)) {
      labels_.add(formats::rule_label(source, rule));
    }
  }

  void add(const Token& token, std::string_view text) {
    if (is_json_) {
      open_object();
      fmt::format_to(fmt::appender(text_), FMT_COMPILE("{}[{},{}]"), count_ == 0 ? "" : ",",
                     index_of(token.rule), token.length);
    } else {
      add_line(token, text);
    }
    overflowed_ = token.is_overflow;
    ++count_;
  }

  void end_frame() {
    if (is_json_) {
      open_object();
      text_.append(std::string_view(overflowed_ ? "],\"overflow\":true}\n" : "]}\n"));
    } else if (count_ == 0) {
      fmt::format_to(fmt::appender(text_), "frame {}: no tokens\n", frame_);
    }
    ++frame_;
    count_ = 0;
    overflowed_ = false;
  }

  void flush() {
    if (text_.size() > 0) {
      out_({text_.data(), text_.size()});
      text_.clear();
    }
  }

 private:
  void open_object() {
    if (count_ == 0) {
      fmt::format_to(fmt::appender(text_), FMT_COMPILE("{{\"frame\":{},\"tokens\":["), frame_);
    }
  }

  void add_line(const Token& token, std::string_view text) {
    const std::string_view label =
        token.is_overflow ? std::string_view("overflow") : labels_[token.rule];
    const std::string rest =
        token.length > text.size() ? fmt::format("... ({} bytes)", token.length) : "";
    fmt::format_to(fmt::appender(text_), FMT_COMPILE("frame {}: {} at {}: {}{}\n"), frame_, label,
                   token.offset, quoted_bytes(text), rest);
  }

  bool is_json_;
  const TextSink& out_;
  IdVector<RuleNumber, std::string> labels_;
  fmt::memory_buffer text_;
  std::size_t frame_ = 0;
  std::uint64_t count_ = 0;
  bool overflowed_ = false;
};

}  // namespace

void write_tokens(const formats::Source& source, const frames::FrameRequest& frames,
                  const RunOptions& options, const TextSink& out) {
  const Scanner scanner = scanner_of(source, options.limits);
  TokenMatcher matcher(scanner, source.lexer.value(), options.backup);
  TokenWriter writer(source, options.style, out);
  const TokenMatcher::TokenSink add = [&](const Token& token, std::string_view text) {
    writer.add(token, text);
  };
  stream_with_progress(frames, source.alphabet, [&](std::string_view piece, bool ends_frame) {
    matcher.feed(piece, add);
    if (ends_frame) {
      matcher.finish(add);
      writer.end_frame();
    }
    writer.flush();
  });
}

}  // namespace fsmith::driver
