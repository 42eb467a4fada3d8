#include "formats/common/error_list.h"

#include <fmt/core.h>

namespace fsmith::formats {

void ErrorList::add(const Error& error) {
  if (diagnostics_.size() >= kCap) {
    diagnostics_.push_back(
        {.message = fmt::format("there are more errors; only the first {} are shown", kCap),
         .severity = Severity::Note});
    throw Error(ExitStatus::BadInput, diagnostics_);
  }
  diagnostics_.insert(diagnostics_.end(), error.diagnostics().begin(), error.diagnostics().end());
  if (error.status() != ExitStatus::BadInput) {
    throw Error(error.status(), diagnostics_);
  }
}

void ErrorList::throw_if_any() const {
  if (!diagnostics_.empty()) {
    throw Error(ExitStatus::BadInput, diagnostics_);
  }
}

}  // namespace fsmith::formats
