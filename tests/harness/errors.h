// Catching the error that a test expects.
#pragma once

#include <functional>

#include "support/diagnostic.h"

namespace fsmith::test {

// The error that `action` throws. The test fails if it throws none.
Error error_from(const std::function<void()>& action);

}  // namespace fsmith::test
