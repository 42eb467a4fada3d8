// The groups of flags that several commands share.
#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "circuit/options/options.h"
#include "cli/flags.h"
#include "driver/lexer_context.h"
#include "formats/load.h"
#include "frames/frames.h"

namespace fsmith::cli {

class SourceFlags {
 public:
  // Without `mode`, the default follows from the format.
  void declare(Flags& flags, std::optional<Mode> mode = std::nullopt);
  // Exactly one of a file and -e must have been given.
  [[nodiscard]] formats::SourceRequest request() const;

  // For two sources, each a file or one -e, in full mode by default. Files come first.
  void declare_pair(Flags& flags);
  [[nodiscard]] std::array<formats::SourceRequest, 2> pair() const;

 private:
  void declare_reading(Flags& flags, std::optional<Mode> mode);

  std::optional<std::string> file_;
  std::optional<std::string> second_file_;
  formats::SourceRequest request_;
};

class FrameFlags {
 public:
  void declare(Flags& flags);
  // At most one kind of frames may have been given.
  [[nodiscard]] std::optional<frames::FrameRequest> request() const;

 private:
  std::vector<std::string> texts_;
  std::optional<std::string> input_;
  std::optional<std::string> lines_;
  std::optional<std::string> hex_;
};

struct CircuitFlags {
  circuit::CircuitOptions options;
  std::optional<std::string> name;

  // Declares the limits too.
  void declare(Flags& flags);
};

void declare_context(Flags& flags, driver::ContextRequest& context);
void declare_limits(Flags& flags, DfaLimits& limits);
void declare_tool_timeout(Flags& flags, std::chrono::seconds& limit);

}  // namespace fsmith::cli
