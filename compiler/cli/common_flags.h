// The groups of flags that several commands share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "circuit/options.h"
#include "cli/flags.h"
#include "formats/frames.h"
#include "formats/load.h"

namespace fsmith {

class SourceFlags {
 public:
  void declare(Flags& flags);
  // Exactly one of a file and -e must have been given.
  [[nodiscard]] SourceRequest request() const;

 private:
  std::optional<std::string> file_;
  SourceRequest request_;
};

class FrameFlags {
 public:
  void declare(Flags& flags);
  // At most one kind of frames may have been given.
  [[nodiscard]] std::optional<FrameRequest> request() const;

 private:
  std::vector<std::string> texts_;
  std::optional<std::string> input_;
  std::optional<std::string> lines_;
  std::optional<std::string> hex_;
};

struct CircuitFlags {
  CircuitOptions options;
  std::optional<std::string> name;

  // Declares the limits too.
  void declare(Flags& flags);
};

void declare_limits(Flags& flags, DfaLimits& limits);

}  // namespace fsmith
