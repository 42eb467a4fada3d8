#include "support/option.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/spelling.h"

namespace fsmith::inline support {
namespace {

void check_number(const Option& option, const std::string& value) {
  std::uint64_t number = 0;
  const char* end = value.data() + value.size();
  const auto [stop, error] = std::from_chars(value.data(), end, number);
  if (error != std::errc() || stop != end || number < option.least || number > option.most) {
    throw Error(ExitStatus::BadInput,
                fmt::format("{} takes a whole number from {} to {}, not '{}'", option.flag(),
                            option.least, option.most, printable(value)),
                error != std::errc::invalid_argument && stop == end
                    ? "choose a number in that range"
                    : "write it in digits, with no unit");
  }
}

void check_choice(const Option& option, const std::string& value) {
  if (std::ranges::find(option.choices, value) != option.choices.end()) {
    return;
  }
  // Every digit is one slip from every other.
  const bool is_number = value.find_first_not_of("0123456789") == std::string::npos;
  const std::optional<std::string> meant =
      is_number ? std::nullopt : meant_by(value, option.choices);
  throw Error(ExitStatus::BadInput,
              fmt::format("{} takes one of {}; not '{}'", option.flag(),
                          fmt::join(option.choices, ", "), printable(value)),
              meant ? fmt::format("did you mean '{}'?", *meant) : "choose one of these");
}

}  // namespace

Words Option::flags() const {
  if (const std::size_t comma = spelling.find(','); comma != std::string::npos) {
    return {spelling.substr(0, comma), flag()};
  }
  return spelling.starts_with('-') ? Words{spelling} : Words();
}

std::string Option::value_text() const {
  return fmt::format("{}{}", value_name, fmt::join(choices, "|"));
}

std::string Option::flag() const {
  return spelling.substr(spelling.rfind(',') + 1);
}

std::string Option::name() const {
  const std::size_t dashes = spelling.find("--");
  return dashes == std::string::npos ? spelling : spelling.substr(dashes + 2);
}

bool Option::names_an_input() const {
  return kind == Kind::Text && (value_name.starts_with("FILE") || !spelling.starts_with('-'));
}

void Option::set(const std::string& value) const {
  if (kind == Kind::Number) {
    check_number(*this, value);
  } else if (kind == Kind::Choice) {
    check_choice(*this, value);
  }
  store(value);
}

Option toggle(std::string spelling, bool& target, std::string help) {
  return {.spelling = std::move(spelling),
          .help = std::move(help),
          .store = [&target](const std::string& value) { target = value == "true"; },
          .values = [&target] { return target ? Words{"true"} : Words(); }};
}

Option output_file(const std::string& spelling, const std::string& value_name,
                   std::optional<std::string>& target, const std::string& help) {
  return text(spelling, value_name, target, help, Option::Kind::Output);
}

Option texts(std::string spelling, std::string value_name, Words& target, std::string help,
             Option::Kind kind) {
  return {.spelling = std::move(spelling),
          .kind = kind,
          .value_name = std::move(value_name),
          .help = std::move(help),
          .store = [&target](const std::string& value) { target.push_back(value); },
          .values = [&target] { return target; }};
}

Option number(std::string spelling, std::uint64_t least, std::uint64_t most,
              std::function<std::optional<std::uint64_t>()> load,
              std::function<void(std::uint64_t)> store, const std::string& help) {
  return {
      .spelling = std::move(spelling),
      .kind = Option::Kind::Number,
      .value_name = "N",
      .help = fmt::format(fmt::runtime(help), load().value_or(0)),
      .least = least,
      .most = most,
      .store = [store = std::move(store)](const std::string& value) { store(std::stoull(value)); },
      .values =
          [load = std::move(load)] {
            const std::optional<std::uint64_t> value = load();
            return value ? Words{std::to_string(*value)} : Words();
          }};
}

Option choice(const std::string& spelling, Words choices, std::optional<std::string>& target,
              const std::string& help) {
  Option option = text(spelling, "", target, help, Option::Kind::Choice);
  option.choices = std::move(choices);
  return option;
}

const Option* find_option(std::span<const Option> options, std::string_view name) {
  const auto found = std::ranges::find(options, name, &Option::name);
  return found == options.end() ? nullptr : &*found;
}

Words words_for(const Option& option) {
  Words words;
  for (std::string& value : option.values()) {
    words.push_back(option.flag());
    if (option.kind != Option::Kind::Toggle) {
      words.push_back(std::move(value));
    }
  }
  return words;
}

Words changed_words(std::span<const Option> options, std::span<const Option> defaults) {
  Words words;
  for (std::size_t i = 0; i < options.size(); ++i) {
    if (options[i].values() != defaults[i].values()) {
      std::ranges::move(words_for(options[i]), std::back_inserter(words));
    }
  }
  return words;
}

Words set_options(std::span<const Option> options, std::span<const std::string> words) {
  Words others;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::size_t equals = words[i].find('=');
    const Option* option =
        words[i].starts_with("--") ? find_option(options, words[i].substr(2, equals - 2)) : nullptr;
    if (option != nullptr && equals != std::string::npos) {
      option->set(words[i].substr(equals + 1));
    } else if (option != nullptr && option->kind == Option::Kind::Toggle) {
      option->set("true");
    } else if (option != nullptr && i + 1 < words.size()) {
      option->set(words[++i]);
    } else {
      others.push_back(words[i]);
    }
  }
  return others;
}

}  // namespace fsmith::inline support
