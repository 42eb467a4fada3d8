#include "driver/constants/constants.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <span>
#include <unordered_map>
#include <vector>

#include "circuit/ir/naming.h"
#include "circuit/lexer/tokenizer.h"
#include "circuit/stream/report.h"
#include "support/escape.h"
#include "verilog/names.h"

namespace fsmith::driver {
namespace {

constexpr std::size_t kShownPatternBytes = 100;

struct NamedNumber {
  std::string name;  // Without the module's.
  std::size_t value = 0;
  std::string comment;      // Any text.
  bool is_as_given = true;  // The user wrote the name so, and will look for it.
};

// Names in different groups begin with different words, so that no pattern's name, such as COUNT,
// can be mistaken for another constant.
struct NumberGroup {
  std::string title;
  std::vector<NamedNumber> numbers;
};

std::string capitals(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(),
                         [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
  return result;
}

// The first to ask for a name has it, but a name that was made legal or numbered never takes one
// that a user wrote.
void number_clashes(std::vector<NamedNumber>& numbers) {
  std::unordered_map<std::string, std::size_t> uses;
  std::vector<NamedNumber*> unsettled;
  for (NamedNumber& number : numbers) {
    if (!number.is_as_given || !uses.try_emplace(number.name, 1).second) {
      unsettled.push_back(&number);
    }
  }
  for (NamedNumber* number : unsettled) {
    const std::string stem = number->name;
    while (!uses.try_emplace(number->name, 1).second) {
      number->name = fmt::format("{}_{}", stem, ++uses[stem]);
    }
  }
}

std::string pattern_comment(const formats::PatternInfo& pattern, bool is_dropped) {
  return fmt::format("{}{}{}{}", pattern.skipped ? "(skipped: never matches) " : "",
                     is_dropped ? "(dropped) " : "", pattern.text.substr(0, kShownPatternBytes),
                     pattern.text.size() > kShownPatternBytes ? " ..." : "");
}

std::vector<NamedNumber> pattern_numbers(const formats::Source& source) {
  const std::string item = source.lexer ? "RULE_" : "PATTERN_";
  std::vector<NamedNumber> numbers;
  for (const PatternId id : source.patterns.ids()) {
    const formats::PatternInfo& pattern = source.patterns[id];
    const std::size_t value = source.lexer ? index_of(rule_number(id)) : index_of(id);
    const std::string comment =
        pattern_comment(pattern, source.lexer && source.lexer->rules[rule_number(id)].is_dropped);
    const auto add = [&](const std::string& kind, const std::string& given) {
      const std::string legal = circuit::identifier_part(given);
      numbers.push_back({kind + legal, value, comment, legal == given});
    };
    if (pattern.id) {
      add("ID_", *pattern.id);
    }
    if (pattern.name) {
      add(item, *pattern.name);
    }
    if (!pattern.id && !pattern.name) {
      numbers.push_back({item + std::to_string(value), value, comment, false});
    }
  }
  number_clashes(numbers);
  return numbers;
}

std::span<const circuit::BeatField> beat_fields(const formats::Source& source,
                                                const circuit::CircuitOptions& options) {
  if (options.interface == circuit::Interface::Plain) {
    return {};
  }
  if (source.lexer) {
    return circuit::kTokenFields;
  }
  return circuit::kind_of(options.report).fields;
}

std::string meaning_of_numbers(const formats::Source& source,
                               const circuit::CircuitOptions& options) {
  if (options.interface == circuit::Interface::Plain) {
    return "Pattern k is bit k of match.";
  }
  if (!beat_fields(source, options).empty()) {
    return fmt::format("The values of a beat's {} field.", source.lexer ? "rule" : "pattern");
  }
  return circuit::kind_of(options.report).has_beat_for_each_input
             ? "Pattern k is bit lane * NUM_PATTERNS + k of m_axis_tdata."
             : "Pattern k is bit k of m_axis_tdata.";
}

std::vector<NumberGroup> number_groups(const formats::Source& source,
                                       const circuit::CircuitOptions& options,
                                       const circuit::Ports& ports) {
  NumberGroup counts{"Counts.", {}};
  if (source.lexer) {
    counts.numbers = {{"NUM_RULES", source.patterns.size(), "they count from 1"},
                      {"UNMATCHED", index_of(kUnmatchedRule), "the rule of a byte that has none"}};
  } else {
    counts.numbers = {{"NUM_PATTERNS", source.patterns.size(), ""}};
  }
  if (options.interface != circuit::Interface::Plain) {
    counts.numbers.push_back({"BYTES", options.lanes, "in an input beat"});
  }

  NumberGroup widths{"The widths of ports.", {}};
  for (const circuit::Port& port : ports) {
    if (port.is_vector || port.width > 1) {
      widths.numbers.push_back({capitals(port.name) + "_WIDTH", port.width, ""});
    }
  }

  NumberGroup fields{"The fields of m_axis_tdata.", {}};
  for (const auto& [name, lowest, width] : beat_fields(source, options)) {
    const std::string stem = "FIELD_" + capitals(circuit::identifier_part(name));
    fields.numbers.push_back({stem + "_LSB", lowest, ""});
    fields.numbers.push_back({stem + "_WIDTH", width, ""});
  }
  return {counts, widths, fields, {meaning_of_numbers(source, options), pattern_numbers(source)}};
}

std::string line_comment(std::string_view text) {
  std::string comment = verilog::inert_comment(text);
  // To C, this trigraph is a backslash, which would join the next line.
  if (comment.ends_with("?\?/")) {
    comment.replace(comment.size() - 1, 1, "\\x2f");
  }
  return "// " + comment;
}

std::string group_text(const NumberGroup& group, const std::string& prefix,
                       ConstantsLanguage language) {
  std::string text = fmt::format("\n// {}\n", group.title);
  for (const NamedNumber& number : group.numbers) {
    // Without a type or a size, a localparam can be compared with a field of any width.
    text += language == ConstantsLanguage::C
                ? fmt::format("#define {}_{} {}", prefix, number.name, number.value)
                : fmt::format("localparam {}_{} = {};", prefix, number.name, number.value);
    text += number.comment.empty() ? "\n" : fmt::format("  {}\n", line_comment(number.comment));
  }
  return text;
}

}  // namespace

ConstantsLanguage constants_language(const std::filesystem::path& file) {
  const std::filesystem::path extension = file.extension();
  if (extension == ".vh" || extension == ".svh" || extension == ".v") {
    return ConstantsLanguage::Verilog;
  }
  if (extension == ".h" || extension == ".hpp") {
    return ConstantsLanguage::C;
  }
  throw Error(ExitStatus::BadInput,
              fmt::format("--constants cannot tell a language from the name '{}'",
                          printable(file.string())),
              "end it in .vh, .svh or .v for Verilog, or in .h or .hpp for C");
}

std::string write_constants(const formats::Source& source, const circuit::CircuitOptions& options,
                            const circuit::Ports& ports, const std::string& module,
                            ConstantsLanguage language) {
  std::string body;
  for (const NumberGroup& group : number_groups(source, options, ports)) {
    if (!group.numbers.empty()) {
      body += group_text(group, capitals(module), language);
    }
  }
  const std::string head = fmt::format(
      "// Constants. Generated by fsmith: change the source, not this file.\n"
      "// They describe the module {}.\n",
      verilog::inert_comment(module));
  // Neither has a guard. C lets a macro be defined again with the same value, and complains of
  // another, which a guard would hide. In Verilog, each module needs its own copy.
  if (language == ConstantsLanguage::C) {
    return fmt::format("{}// Including this file twice does no harm.\n{}", head, body);
  }
  return fmt::format(
      "{}// Include this file inside each module that uses them.\n\n"
      "// verilator lint_save\n// verilator lint_off UNUSED\n{}\n// verilator lint_restore\n",
      head, body);
}

}  // namespace fsmith::driver
