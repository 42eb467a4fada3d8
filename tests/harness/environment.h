// Changing the environment for the length of a test.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace fsmith::test {

class ScopedVariable {
 public:
  ScopedVariable(std::string name, const std::string& value);
  ~ScopedVariable();
  ScopedVariable(const ScopedVariable&) = delete;
  ScopedVariable& operator=(const ScopedVariable&) = delete;

 private:
  std::string name_;
  std::optional<std::string> previous_;
};

// Writes a shell script that can be run, to stand in for a tool.
void write_script(const std::filesystem::path& path, std::string_view commands);

}  // namespace fsmith::test
