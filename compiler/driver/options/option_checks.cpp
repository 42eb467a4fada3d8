#include <fmt/core.h>

#include "circuit/stream/report.h"
#include "driver/options/option_table.h"

namespace fsmith::driver {
namespace {

void check_no_lookahead(const formats::Source& source) {
  for (const NfaStateId state : source.nfa.states()) {
    for (const Accept& accept : source.nfa.accepts(state)) {
      if (accept.before.lookahead() > 0) {
        throw Error(ExitStatus::BadInput,
                    fmt::format("pattern {} looks at what follows a match, which a plain machine "
                                "has not seen yet",
                                index_of(accept.pattern)),
                    "use --interface axis, which can hold a result back",
                    source.patterns[accept.pattern].where);
      }
    }
  }
}

std::string report_flag(const circuit::CircuitOptions& options) {
  return fmt::format("--report {}", name_of(circuit::kReportNames, options.report));
}

void check_plain_options(const circuit::CircuitOptions& options) {
  const auto refuse_if = [](bool is_given, std::string_view option) {
    if (is_given) {
      throw Error(ExitStatus::BadInput, fmt::format("--interface plain cannot have {}", option),
                  "it takes one symbol a clock and has no handshake; leave the option out, or use "
                  "--interface axis");
    }
  };
  const circuit::EncodingRow& encoding = circuit::row_of(options.encoding);
  refuse_if(encoding.plain == circuit::PlainCode::Refused,
            fmt::format("--encoding {}", encoding.name));
  refuse_if(options.report != circuit::Report::Position, report_flag(options));
  refuse_if(options.lanes > 1, "more than one byte a clock");
  refuse_if(options.register_ready, "--register-ready");
  refuse_if(options.register_output, "--register-output");
  refuse_if(options.pack, "--pack");
  refuse_if(options.max_reports.has_value(), "--max-reports");
  for (const circuit::Sideband& sideband : options.sidebands()) {
    refuse_if(true, fmt::format("--{}-width", sideband.name));
  }
}

void check_lexer_options(const circuit::CircuitOptions& options) {
  const auto refuse_if = [](bool is_given, std::string_view option, std::string_view reason) {
    if (is_given) {
      throw Error(ExitStatus::BadInput, fmt::format("a lexer cannot have {}: {}", option, reason),
                  "leave the option out");
    }
  };
  refuse_if(options.encoding == circuit::Encoding::Subset, "--encoding subset",
            "the longest match and the earliest rule are decided in its DFA");
  refuse_if(options.lanes > 1, "more than one byte a clock",
            "one beat could then end several tokens, and the output takes one a clock");
  refuse_if(options.report != circuit::Report::Position, report_flag(options),
            "it gives a beat for each token");
  refuse_if(options.interface == circuit::Interface::Plain, "--interface plain",
            "it needs a stream's frames and handshake");
  refuse_if(options.max_reports.has_value(), "--max-reports", "it gives a beat for each token");
  refuse_if(options.pack, "--pack",
            "it takes one byte a clock, and every beat but a frame's last must hold one");
}

}  // namespace

void check_interface(const formats::Source& source, const circuit::CircuitOptions& options) {
  if (source.lexer) {
    check_lexer_options(options);
  } else if (options.interface == circuit::Interface::Plain) {
    check_plain_options(options);
    check_no_lookahead(source);
  } else if (options.max_reports && !kind_of(options.report).is_serial) {
    throw Error(
        ExitStatus::BadInput,
        fmt::format("{} cannot have --max-reports: all of a beat's matches come out at once",
                    report_flag(options)),
        "use --report ends or --report matched, or leave --max-reports out");
  }
}

}  // namespace fsmith::driver
