#include "harness/installation.h"

#include <stdexcept>

namespace fsmith::test {

Installation::Installation() {
  // Naming the component spares install_manifest.txt, which may list a real installation.
  shell(R"(umask 077
           cmake --install "$build" --component Unspecified --prefix "$PWD/first"
           mv first "$prefix")");
}

ProcessResult Installation::try_shell(const std::string& commands) const {
  const std::string opening = "set -eo pipefail; prefix=$1 build=$2 PATH=$1/bin:$PATH\n";
  return run_process({{"bash", "bash"},
                      {"-c", opening + commands, "bash", prefix().string(), FSMITH_BUILD_FOLDER},
                      path(),
                      std::chrono::minutes(5)});
}

std::string Installation::shell(const std::string& commands) const {
  const ProcessResult result = try_shell(commands);
  if (!result.succeeded()) {
    throw std::runtime_error(commands + "\nfailed:\n" + result.output);
  }
  return result.output;
}

}  // namespace fsmith::test
