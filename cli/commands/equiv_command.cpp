// fsmith equiv
#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/compare.h"
#include "formats/common/labels/words.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

struct EquivFlags {
  SourceFlags sources;
  DfaLimits limits;
};

std::string operand_name(const formats::SourceRequest& request) {
  return request.file ? request.file->string() : "-e " + shell_word(request.expressions.front());
}

ExitStatus execute(const EquivFlags& given, CommandContext& context) {
  const std::array<formats::SourceRequest, 2> requests = given.sources.pair();
  const formats::Source first = formats::load(requests[0], context.diagnostics);
  const formats::Source second = formats::load(requests[1], context.diagnostics);
  if (first.patterns.size() > 1 || second.patterns.size() > 1) {
    context.diagnostics.note("a frame counts as matched if any pattern matches it, whichever");
  }
  const auto [alphabet, difference] = driver::compare_sources(first, second, given.limits);
  if (!difference) {
    if (context.json) {
      print_json({{"equivalent", true}});
    } else {
      print("equivalent\n");
    }
    return ExitStatus::Done;
  }
  const std::string word = formats::format_word(difference->word, alphabet);
  const std::size_t accepting = difference->first_accepts ? 0 : 1;
  if (context.json) {
    print_json({{"equivalent", false},
                {"word", valid_utf8(word)},
                {"hex", to_hex(difference->word)},
                {"accepted_by", accepting},
                {"accepted_by_name", valid_utf8(operand_name(requests[accepting]))}});
  } else {
    print(fmt::format("not equivalent: {} is accepted by {} and not by {}\n",
                      word.empty() ? "the empty word" : formats::quoted_name(word),
                      printable(operand_name(requests[accepting])),
                      printable(operand_name(requests[1 - accepting]))));
  }
  return ExitStatus::CheckFailed;
}

Action declare_equiv(Flags& flags) {
  const auto given = std::make_shared<EquivFlags>();
  given->sources.declare_pair(flags);
  declare_limits(flags, given->limits);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command equiv_command() {
  return {"equiv", "Check that two sources match the same frames",
          "  fsmith equiv homework.jff solution.csv\n"
          "  fsmith equiv table.csv -e '(0|1)*01'",
          declare_equiv};
}

}  // namespace fsmith::cli
