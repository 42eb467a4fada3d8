// An option as data. Flags, help, manifest keys and the Verilog header are all made from these.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/names.h"

namespace fsmith::inline support {

using Words = std::vector<std::string>;

// It is bound to the variable that it sets, which must outlive it.
struct Option {
  enum class Kind : std::uint8_t {
    Toggle,  // Its one value is "true".
    Number,
    Choice,
    Text,
    Output,  // A file to write. Any other file is an input, which nothing may overwrite.
    Texts,   // May be given many times.
    Paths,   // Also takes all the words up to the next flag, as a shell's wildcard gives them.
  };

  std::string spelling;  // As in "-o,--output". One without dashes is positional.
  Kind kind = Kind::Toggle;
  // Stands for the value in the help. Shells complete FILE, FILE.x and DIR.
  std::string value_name;
  std::string help;
  Words choices;
  std::uint64_t least = 0;
  std::uint64_t most = UINT64_MAX;
  std::function<void(const std::string&)> store;  // The value has been checked.
  std::function<Words()> values;                  // Those that would give the variable its state.
  std::string heading;                            // In the help.

  // As in {"-o", "--output"}. A positional has none.
  [[nodiscard]] Words flags() const;
  // As in "--output".
  [[nodiscard]] std::string flag() const;
  // As in "output".
  [[nodiscard]] std::string name() const;
  // As in "N" or "sync|async".
  [[nodiscard]] std::string value_text() const;
  [[nodiscard]] bool repeats() const { return kind == Kind::Texts || kind == Kind::Paths; }
  [[nodiscard]] bool names_an_input() const;
  // A value that the option does not take is an error of bad input.
  void set(const std::string& value) const;
};

using Options = std::vector<Option>;

Option toggle(std::string spelling, bool& target, std::string help);

// `Text` is a string or a path.
template <class Text>
Option text(const std::string& spelling, const std::string& value_name, std::optional<Text>& target,
            const std::string& help, Option::Kind kind = Option::Kind::Text) {
  return {.spelling = spelling,
          .kind = kind,
          .value_name = value_name,
          .help = help,
          .store = [&target](const std::string& value) { target = value; },
          .values = [&target] { return target ? Words{std::string(*target)} : Words(); }};
}

Option output_file(const std::string& spelling, const std::string& value_name,
                   std::optional<std::string>& target, const std::string& help);
Option texts(std::string spelling, std::string value_name, Words& target, std::string help,
             Option::Kind kind = Option::Kind::Texts);

// `{}` in `help` stands for the value that the target has now.
Option number(std::string spelling, std::uint64_t least, std::uint64_t most,
              std::function<std::optional<std::uint64_t>()> load,
              std::function<void(std::uint64_t)> store, const std::string& help);

// The target is a whole number or an optional one.
template <class Target>
Option number(std::string spelling, std::uint64_t least, std::uint64_t most, Target& target,
              const std::string& help) {
  return number(
      std::move(spelling), least, most, [&target] { return std::optional<std::uint64_t>(target); },
      [&target](std::uint64_t value) { target = value; }, help);
}

// The target is a number of seconds or an optional one.
template <class Target>
Option duration(std::string spelling, Target& target, const std::string& help) {
  constexpr std::uint64_t kMostSeconds = 10'000'000;
  const auto load = [&target] {
    const std::optional<std::chrono::seconds> value = target;
    return value ? std::optional<std::uint64_t>(value->count()) : std::nullopt;
  };
  const auto store = [&target](std::uint64_t value) { target = std::chrono::seconds(value); };
  return number(std::move(spelling), 1, kMostSeconds, load, store, help);
}

Option choice(const std::string& spelling, Words choices, std::optional<std::string>& target,
              const std::string& help);

// `table` is as in support/names.h, and the target is one of its values or an optional one.
template <class Row, std::size_t Count, class Target>
Option choice(const std::string& spelling, const std::array<Row, Count>& table, Target& target,
              const std::string& help) {
  return {
      .spelling = spelling,
      .kind = Option::Kind::Choice,
      .help = help,
      .choices = names_in(table),
      .store = [&table, &target](const std::string& name) { target = value_named(table, name); },
      .values =
          [&table, &target] {
            const std::optional<decltype(Row::value)> value = target;
            return value ? Words{std::string(name_of(table, *value))} : Words();
          }};
}

// Null if there is none.
const Option* find_option(std::span<const Option> options, std::string_view name);

// The flags and values that would give the option's variable its state, as in {"--bytes", "4"}.
Words words_for(const Option& option);

// The same for each option whose variable differs from that of its twin in `defaults`.
Words changed_words(std::span<const Option> options, std::span<const Option> defaults);

// The reverse: sets each option that `words` name, and returns the words that name none.
// A value may also be joined to its flag by `=`.
Words set_options(std::span<const Option> options, std::span<const std::string> words);

}  // namespace fsmith::inline support
