// Gathers the errors of a source, so that one run reports several.
#pragma once

#include <cstddef>
#include <vector>

#include "support/diagnostic.h"

namespace fsmith::formats {

class ErrorList {
 public:
  static constexpr std::size_t kCap = 20;

  // Throws all that are gathered if this one is past the cap or is a passed limit, after which
  // every later line might fail too.
  void add(const Error& error);

  void throw_if_any() const;

 private:
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace fsmith::formats
