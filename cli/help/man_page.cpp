// The usage as a page for man(1).
#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "cli/help/usage.h"

namespace fsmith::cli {
namespace {

constexpr std::string_view kOpening = R"(.SH SYNOPSIS
.B fsmith
.I command
.RI [ option .\|.\|.]
.RI [ argument .\|.\|.]
.SH DESCRIPTION
.B fsmith
compiles regular expressions, automata and flex lexers into synthesizable Verilog.
It checks the circuit in a simulator against its own software matcher,
and measures it on an FPGA with Yosys and nextpnr.
.PP
Results go to standard output, and warnings and progress to standard error.
A command that fails leaves an existing output file as it was.
)";

constexpr std::string_view kClosing = R"(.SH EXIT STATUS
.TP
.B 0
Done.
.TP
.B 1
A check failed: a mismatch, or a design that does not fit.
.TP
.B 2
Bad usage or input.
.TP
.B 3
A limit was passed.
.TP
.B 4
An outside tool is missing or failed.
.SH ENVIRONMENT
.TP
.B FSMITH_CACHE
The folder in which simulator builds are kept for later runs (default:
.I fsmith
in
.BR XDG_CACHE_HOME ,
or
.IR \(ti/.cache/fsmith ).
The value
.B off
turns the cache off.
.TP
.B FSMITH_CACHE_SIZE
The most that the cache may hold, in MiB (default: 512).
.TP
.B FSMITH_ERROR_FILE
A file to which a command that ends with an error also writes it.
.TP
.B PATH
Where outside tools are looked for.
.B fsmith doctor
lists them.
.TP
.B TMPDIR
Where scratch folders are made.
.I /tmp
is used if its name holds a character, such as a space, that breaks the tools.
.SH FILES
.TP
.I share/doc/fsmith
The manual and the examples, under the prefix that holds
.IR bin/fsmith .
.TP
.I share/cmake/fsmith
The CMake package, under the same prefix.
.SH SEE ALSO
.BR dot (1),
.BR iverilog (1),
.BR verilator (1),
.BR yosys (1)
)";

// Dashes and quotes must come out as ASCII, so that they can be searched for and pasted.
std::string roff(std::string_view text) {
  std::string result = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) {
    switch (c) {
      case '\\':
        result += "\\e";
        break;
      case '-':
        result += "\\-";
        break;
      case '\'':
        result += "\\(aq";
        break;
      case '"':
        result += "\\(dq";
        break;
      case '`':
        result += "\\(ga";
        break;
      case '^':
        result += "\\(ha";
        break;
      case '~':
        result += "\\(ti";
        break;
      default:
        result += c;
    }
  }
  return result;
}

std::string flag_entry(const Option& flag) {
  std::vector<std::string> names;
  for (const std::string& name : flag.flags()) {
    names.push_back(fmt::format("\\fB{}\\fR", roff(name)));
  }
  std::string tag = fmt::format("{}", fmt::join(names, ", "));
  tag += names.empty() || value_kind(flag) == ValueKind::None ? "" : " ";
  if (value_kind(flag) == ValueKind::Choice) {
    tag += roff(fmt::format("{}", fmt::join(flag.choices, " | ")));
  } else if (value_kind(flag) != ValueKind::None) {
    tag +=
        fmt::format("\\fI{}\\fR", roff(flag.flags().empty() ? flag.spelling : flag.value_text()));
  }
  return fmt::format(".TP\n{}\n{}\n", tag, roff(flag.help));
}

std::string flag_groups(const Options& flags) {
  std::string text;
  std::vector<std::string> written;
  for (const Option& first : flags) {
    if (std::ranges::find(written, first.heading) != written.end()) {
      continue;
    }
    written.push_back(first.heading);
    text += fmt::format(".SS {}\n", roff(first.heading));
    for (const Option& flag : flags) {
      text += flag.heading == first.heading ? flag_entry(flag) : "";
    }
  }
  return text;
}

std::string command_section(const CommandUsage& command) {
  std::string title = command.name;
  std::ranges::transform(title, title.begin(), [](unsigned char c) { return std::toupper(c); });
  std::string text = fmt::format(".SH FSMITH {}\n\\fBfsmith {}\\fR [\\fIoption\\fR.\\|.\\|.]",
                                 roff(title), roff(command.name));
  for (const Option& positional : command.positionals) {
    text += fmt::format(" \\fI{}\\fR{}", roff(positional.spelling),
                        positional.repeats() ? ".\\|.\\|." : "");
  }
  text += fmt::format("\n.PP\n{}.\n", roff(command.summary));
  for (const Option& positional : command.positionals) {
    text += flag_entry(positional);
  }
  text += flag_groups(command.flags);
  text += ".SS Examples\n.EX\n";
  std::istringstream examples(command.examples);
  for (std::string line; std::getline(examples >> std::ws, line);) {
    text += roff(line) + "\n";
  }
  return text + ".EE\n";
}

}  // namespace

std::string man_page(const Usage& usage) {
  // No date, so that every build gives the same page. Hyphenation would break flags.
  std::string text = fmt::format(
      ".TH FSMITH 1 \"\" \"fsmith {}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\nfsmith \\- {}\n{}",
      usage.version, kProgramSummary, kOpening);
  text += ".SH COMMANDS\n";
  for (const CommandUsage& command : usage.commands) {
    text += fmt::format(".TP 12\n.B {}\n{}\n", roff(command.name), roff(command.summary));
  }
  text += ".SH OPTIONS\n";
  for (const Option& flag : usage.flags) {
    text += flag_entry(flag);
  }
  for (const CommandUsage& command : usage.commands) {
    text += command_section(command);
  }
  return text.append(kClosing);
}

}  // namespace fsmith::cli
