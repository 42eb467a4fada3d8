// The FPGAs that a design can be measured on.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/process.h"

namespace fsmith {

// How nextpnr is run for a family, and what its reports call things.
struct Placer {
  Tool tool;
  std::string_view logic_cell;
  std::string_view block_ram;
  std::string_view plain_flip_flop;  // A cell with the ports C, D and Q.
};

// How Yosys maps to a family. A cell is known by the start of its type's name.
struct Family {
  std::string_view synth_pass;
  std::string_view lut_prefix;
  std::string_view flip_flop_prefix;
  std::string_view bram_prefix;
  std::optional<Placer> placer;
};

struct Target {
  std::string_view name;
  std::string_view description;
  Family family;
  std::vector<std::string> part_arguments;  // For the placer.
};

// The first is the default.
std::span<const Target> all_targets();

std::vector<std::string> target_names();

// An unknown name is an error that lists the known ones.
const Target& find_target(std::string_view name);

}  // namespace fsmith
