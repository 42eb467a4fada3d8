// Runs the built program as a user would.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/files/files.h"

namespace fsmith::test {

// The built program.
std::filesystem::path program_path();

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

// A working folder whose name has a space and a quote in it.
class Workplace {
 public:
  Workplace();

  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  // NOLINTNEXTLINE(modernize-use-nodiscard): some tests only want the files that it writes.
  Outcome fsmith(const std::vector<std::string>& arguments, const std::string& input = "") const;

 private:
  ScratchFolder scratch_;
  std::filesystem::path path_;
};

}  // namespace fsmith::test
