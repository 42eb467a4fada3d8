#include "harness/paths.h"

namespace fsmith::test {

std::filesystem::path project_path(const std::filesystem::path& relative) {
  return FSMITH_ROOT / relative;
}

std::filesystem::path shared_path(const std::filesystem::path& relative) {
  return std::filesystem::path(FSMITH_ROOT).parent_path() / "shared" / relative;
}

}  // namespace fsmith::test
