// How a command declares its flags. CLI11 stays behind this, with its traps and its compile time.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/diagnostic.h"
#include "support/files/outputs.h"
#include "support/option.h"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace fsmith::cli {

// `names` is as in "-o,--output"; a name without dashes is positional. `value_name` stands for the
// value in the help, in capitals; shells complete FILE, FILE.x, PATH and DIR. Targets must outlive
// the parsing. A file that `text` or `texts` takes becomes an input, which nothing may overwrite.
class Flags {
 public:
  Flags(CLI::App& app, Outputs& outputs) : app_(app), outputs_(outputs) {}

  // Called when the command line is wrong, with as many of the targets set as can be.
  std::function<void(const Error&, const Outputs&)> on_refusal;

  // The heading in the help for the flags that follow.
  void group(std::string heading) { group_ = std::move(heading); }

  void add(const Options& options);

  void toggle(const std::string& names, bool& target, const std::string& help);
  void text(const std::string& names, const std::string& value_name,
            std::optional<std::string>& target, const std::string& help);
  // A file to write.
  void output(const std::string& names, const std::string& value_name,
              std::optional<std::string>& target, const std::string& help);
  // May be given many times, with one value each time.
  void texts(const std::string& names, const std::string& value_name,
             std::vector<std::string>& target, const std::string& help);
  // Takes all the words up to the next flag, as a shell's wildcard gives them.
  void paths(const std::string& names, std::vector<std::string>& target, const std::string& help);
  void number(const std::string& names, std::uint64_t least, std::uint64_t most,
              std::function<void(std::uint64_t)> store, const std::string& help);
  void choice(const std::string& names, const std::vector<std::string>& values,
              std::function<void(const std::string&)> store, const std::string& help);

  // `table` is as in support/names.h, and `target` is one of its values or an optional one.
  template <class Row, std::size_t Count, class Target>
  void choice(const std::string& names, const std::array<Row, Count>& table, Target& target,
              const std::string& help) {
    const auto store = [&table, &target](const std::string& name) {
      target = value_named(table, name);
    };
    choice(names, names_in(table), store, help);
  }

 private:
  CLI::App& app_;
  Outputs& outputs_;
  std::string group_ = "Options";
};

}  // namespace fsmith::cli
