// This build, installed in a scratch folder and then moved.
#pragma once

#include <filesystem>
#include <string>

#include "harness/program.h"
#include "support/process/process.h"

namespace fsmith::test {

class Installation : public Workplace {
 public:
  Installation();

  [[nodiscard]] std::filesystem::path prefix() const { return path() / "moved prefix"; }

  // Runs bash commands in the workplace, with $prefix set and its program first on PATH.
  [[nodiscard]] ProcessResult try_shell(const std::string& commands) const;
  // The same, but a failure throws.
  // NOLINTNEXTLINE(modernize-use-nodiscard): often only the success matters.
  std::string shell(const std::string& commands) const;
};

}  // namespace fsmith::test
