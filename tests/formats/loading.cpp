#include "formats/loading.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <utility>

#include "automata/match/matcher.h"
#include "harness/errors.h"
#include "support/files/files.h"

namespace fsmith::test {

using namespace formats;

std::vector<std::size_t> Loaded::matched(std::string_view frame) const {
  std::vector<std::size_t> numbers;
  for (const PatternId pattern : Matcher(source.nfa, source.mode).match(frame).matched) {
    numbers.push_back(index_of(pattern));
  }
  return numbers;
}

Loaded load_text(const std::string& name, std::string_view text, SourceRequest request) {
  const ScratchFolder folder;
  request.file = folder.path() / name;
  write_file(*request.file, text);
  Diagnostics diagnostics;
  Source source = load(request, diagnostics);
  return {std::move(source), diagnostics.all()};
}

std::string summary(const Diagnostic& diagnostic) {
  const std::optional<Location>& where = diagnostic.where;
  return where ? fmt::format("{}:{}: {}", where->line, where->column(), diagnostic.message)
               : diagnostic.message;
}

std::vector<std::string> warnings_of(const Loaded& loaded) {
  std::vector<std::string> summaries(loaded.warnings.size());
  std::ranges::transform(loaded.warnings, summaries.begin(), summary);
  return summaries;
}

std::vector<std::string> errors_of(const std::string& name, std::string_view text,
                                   ExitStatus status) {
  const Error error = error_from([&] { load_text(name, text); });
  EXPECT_EQ(error.status(), status) << error.what();
  std::vector<std::string> summaries;
  for (const Diagnostic& diagnostic : error.diagnostics()) {
    EXPECT_TRUE(diagnostic.severity != Severity::Error || !diagnostic.hint.empty()) << error.what();
    summaries.push_back(summary(diagnostic));
  }
  return summaries;
}

}  // namespace fsmith::test
