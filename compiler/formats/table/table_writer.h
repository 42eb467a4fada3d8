// Writes an automaton as a transition table.
#pragma once

#include "formats/common/writer.h"

namespace fsmith::formats {

FormatWriter write_csv_table;
FormatWriter write_tsv_table;
FormatWriter write_markdown_table;
FormatWriter write_aligned_table;

}  // namespace fsmith::formats
