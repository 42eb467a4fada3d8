// Reading the JSON that Yosys and nextpnr write. A file that is missing or makes no sense is the
// tool's failure.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostic.h"
#include "synth/flow/target.h"

namespace fsmith::synth {

// The error for a file of `program` that is missing, cut short or nonsense.
Error bad_report(std::string_view program, std::string_view cause);

struct NetlistPort {
  std::string name;
  bool is_input = false;
  std::size_t width = 0;
};

// What matters here of a flat module that Yosys has mapped.
struct Netlist {
  std::vector<NetlistPort> ports;
  std::map<std::string, std::size_t> cells_by_type;

  [[nodiscard]] std::size_t count(Resource resource, const Family& family) const;
};

Netlist read_netlist(const std::filesystem::path& path, const std::string& module);

struct Occupancy {
  std::size_t used = 0;
  std::size_t available = 0;
};

struct Utilization {
  Occupancy logic_cells;
  Occupancy block_rams;
};

Utilization read_utilization(const std::filesystem::path& path, const Placer& placer);

// The rate of the slowest clock of a routed design, in MHz.
double read_fmax(const std::filesystem::path& path, const Placer& placer);

}  // namespace fsmith::synth
