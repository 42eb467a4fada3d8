#include "harness/errors.h"

#include <gtest/gtest.h>

namespace fsmith::test {

Error error_from(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error;
  }
  ADD_FAILURE() << "no error was thrown";
  return {ExitStatus::Done, "no error"};
}

}  // namespace fsmith::test
