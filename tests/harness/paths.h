// Where the tests find their data.
#pragma once

#include <filesystem>

namespace fsmith::test {

// A path in the checkout.
std::filesystem::path project_path(const std::filesystem::path& relative);

// A path in the folder of outside data beside the checkout. A test skips if it does not exist.
std::filesystem::path shared_path(const std::filesystem::path& relative);

}  // namespace fsmith::test
