// Loading a source from text, for the tests of each format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/load.h"

namespace fsmith::test {

struct Loaded {
  formats::Source source;
  std::vector<Diagnostic> warnings;

  // The numbers of the patterns that match the frame.
  [[nodiscard]] std::vector<std::size_t> matched(std::string_view frame) const;
};

// Saves `text` as a file called `name`, and loads that.
Loaded load_text(const std::string& name, std::string_view text,
                 formats::SourceRequest request = {});

// `line:column: message`.
std::string summary(const Diagnostic& diagnostic);

std::vector<std::string> warnings_of(const Loaded& loaded);

// The summaries of the errors that loading ends with, which must have `status`.
std::vector<std::string> errors_of(const std::string& name, std::string_view text,
                                   ExitStatus status = ExitStatus::BadInput);

}  // namespace fsmith::test
