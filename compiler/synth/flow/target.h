// The FPGAs that a design can be measured on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/option.h"
#include "support/process/process.h"

namespace fsmith::synth {

// How nextpnr is run for a family, and what its reports call things.
struct Placer {
  Tool tool;
  std::string_view logic_cell;
  std::string_view block_ram;
  std::string_view plain_flip_flop;  // A cell with the ports C, D and Q.
};

enum class Resource : std::uint8_t { Lut, FlipFlop, BlockRam };

// What each cell whose type starts with `type_prefix` takes of the part.
struct CellCost {
  std::string_view type_prefix;
  Resource resource = Resource::Lut;
  std::size_t amount = 1;
};

// How Yosys maps to a family.
struct Family {
  std::string_view synth_pass;  // Gives a flat module with no pad or clock buffer.
  std::string_view library;     // Its folder among Yosys's data files.
  std::span<const CellCost> costs;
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

// An unknown name is an error that lists the known ones.
const Target& find_target(std::string_view name);

Option target_option(const Target*& target, std::string_view help);

}  // namespace fsmith::synth
