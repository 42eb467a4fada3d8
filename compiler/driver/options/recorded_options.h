// The options that a generated file's header records: writing them, and reading them back.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "circuit/options/options.h"
#include "formats/common/source.h"
#include "support/option.h"

namespace fsmith::driver {

// On one line. An option that is left out had its default.
std::string recorded_options(const formats::Source& source, const circuit::CircuitOptions& circuit);

struct Record {
  std::string module;  // The one that the header stands above.
  Words options;
  bool has_version = false;  // If not, --mode is all that it says of how the source was read.
};

// One for each generated module in the text.
std::vector<Record> read_records(std::string_view verilog);

// Sets the circuit options that are not among the names in `given`. What the patterns mean is never
// taken from a record, since a file may not be its own specification. Differences are warned of.
void adopt_record(const Record& record, const std::string& file, const formats::Source& source,
                  const std::set<std::string>& given, circuit::CircuitOptions& circuit,
                  Diagnostics& diagnostics);

}  // namespace fsmith::driver
