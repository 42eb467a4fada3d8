// The groups of flags that several commands share.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "circuit/options/options.h"
#include "cli/command.h"
#include "driver/lexer_context.h"
#include "formats/load.h"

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
  std::optional<std::filesystem::path> second_file_;
  formats::SourceRequest request_;
};

struct CircuitFlags {
  circuit::CircuitOptions options;
  std::optional<std::string> name;

  // Declares the limits too.
  void declare(Flags& flags);
};

void declare_context(Flags& flags, driver::ContextRequest& context);
void declare_limits(Flags& flags, DfaLimits& limits);

}  // namespace fsmith::cli
