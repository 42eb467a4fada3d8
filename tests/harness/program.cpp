#include "harness/program.h"

#include "support/process/process.h"

namespace fsmith::test {

std::filesystem::path program_path() {
  return FSMITH_PROGRAM;
}

Workplace::Workplace() : path_(scratch_.path() / "it's here") {
  std::filesystem::create_directory(path_);
}

void Workplace::write(const std::string& name, const std::string& bytes) const {
  write_file(path_ / name, bytes);
}

std::string Workplace::read(const std::string& name) const {
  return read_file(path_ / name);
}

Outcome Workplace::fsmith(const std::vector<std::string>& arguments,
                          const std::string& input) const {
  write_file(scratch_.path() / "in", input);
  // The shell only keeps the three streams apart.
  std::vector<std::string> words{"-c", R"(exec "$0" "$@" <../in >../out 2>../err)", FSMITH_PROGRAM};
  words.insert(words.end(), arguments.begin(), arguments.end());
  const int status = run_process({{"sh", "dash"}, words, path_}).status;
  return {status, read_file(scratch_.path() / "out"), read_file(scratch_.path() / "err")};
}

}  // namespace fsmith::test
