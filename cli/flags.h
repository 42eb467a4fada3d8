// How a command declares its flags. CLI11 stays behind this, with its traps and its compile time.
#pragma once

#include <functional>
#include <string>

#include "support/diagnostic.h"
#include "support/files/outputs.h"
#include "support/option.h"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace fsmith::cli {

class Flags {
 public:
  Flags(CLI::App& app, Outputs& outputs) : app_(app), outputs_(outputs) {}

  // Called when the command line is wrong, with as many of the targets set as can be.
  std::function<void(const Error&, const Outputs&)> on_refusal;

  void add(const std::string& heading, const Options& options);

 private:
  CLI::App& app_;
  Outputs& outputs_;
};

}  // namespace fsmith::cli
