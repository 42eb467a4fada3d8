#include "sim/simulators/ports.h"

#include <fmt/core.h>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/names.h"

namespace fsmith::sim {
namespace {

constexpr Direction kInput = Direction::Input;
constexpr Direction kOutput = Direction::Output;

constexpr NameTable<Direction, 3> kDirectionNames{
    {{"input", kInput}, {"output", kOutput}, {"inout", Direction::InOut}}};

std::string describe(const PortShape& port) {
  return fmt::format("an {} of {}", name_of(kDirectionNames, port.direction),
                     counted(port.bits, "bit"));
}

}  // namespace

void check_ports(PortShapes declared, const BeatFormat& format, const Rtl& rtl) {
  if (declared.empty() && !rtl.file) {
    throw Error(ExitStatus::ToolFailed, "the simulator's build of the design has no ports",
                "see 'fsmith doctor'");
  }
  std::string misfits;
  for (const circuit::Port& port : format.ports) {
    const std::string& name = port.name;
    const PortShape wanted{port.direction, port.width};
    const auto found = declared.extract(name);
    if (found.empty()) {
      misfits += fmt::format("\n  {} is missing: it should be {}", name, describe(wanted));
    } else if (found.mapped() != wanted) {
      misfits += fmt::format("\n  {} is {}, but should be {}", name, describe(found.mapped()),
                             describe(wanted));
    }
  }
  // A further output does no harm.
  for (const auto& [name, port] : declared) {
    if (port.direction != kOutput) {
      misfits += fmt::format("\n  {} is {} that nothing would drive", name, describe(port));
    }
  }
  if (!misfits.empty()) {
    throw Error(ExitStatus::BadInput,
                fmt::format("the module in {} does not have the ports of {} at {} "
                            "a clock:{}",
                            printable(rtl.file.value_or(kDesignFile).string()),
                            format.tokens ? "a lexer"
                                          : "a matcher for " + counted(format.patterns, "pattern"),
                            counted(format.lanes, "byte"), misfits),
                "give the source and the options that the module was made from");
  }
}

}  // namespace fsmith::sim
