// What the writers of all formats have in common, and the table of them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "formats/common/source.h"
#include "support/diagnostic.h"

namespace fsmith::formats {

struct WriteOptions {
  bool dead_state = false;  // Whether pictures show the states that lead nowhere.
};

// A writer takes what `at_stage` returns: full mode, anchored starts, unconditional accepts and a
// name for each state. It returns the file's bytes, or refuses what the format cannot hold.
using FormatWriter = std::string(const Source& source, const WriteOptions& options,
                                 Diagnostics& diagnostics);

// A format with one accept set is only given sources of one pattern. A graph has one too, but
// its labels can name each state's patterns.
enum class AcceptSetCount : std::uint8_t { One, OneWithLabels, OnePerPattern };

struct OutputFormat {
  std::string_view name;
  AcceptSetCount accept_sets;
  FormatWriter* write;
  std::string_view extensions;  // With a space before and after each.
};

std::vector<std::string> output_format_names();
const OutputFormat& output_format_named(std::string_view name);
// By the file's extension.
const OutputFormat& output_format_of(const std::filesystem::path& file);

FormatWriter write_att_file;
FormatWriter write_jflap_file;

// Writes an automaton as a transition table.
FormatWriter write_csv_table;
FormatWriter write_tsv_table;
FormatWriter write_markdown_table;
FormatWriter write_aligned_table;

// Writes an automaton in the .nfa format.
// Unlike the other writers, it takes any mode, starts and accepts.
FormatWriter write_nfa_file;

}  // namespace fsmith::formats
