// What is often given as a source by mistake, and what to do in its place.
#pragma once

#include <span>
#include <string>

#include "support/diagnostic.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

// Spreadsheets, Verilog and the like, known by their extensions.
void refuse_other_kinds(const SourceText& text);

// Other tools' automata, such as KISS2, known by their content.
void refuse_other_automata(const SourceText& text);

// For a file of no known format.
void refuse_snort_rules(const SourceText& text);

// As a bare list they would be read without an error, and match nothing that was meant. Whole rules
// are refused. A line that could also be a regex only gets a warning.
void question_snort_rules(const SourceText& text, Diagnostics& diagnostics);

// A spreadsheet takes `->q0` for a formula, and saves an error in its place.
void refuse_failed_formulas(const SourceText& text);

// For a regex of -e that is written as /regex/flags.
void warn_of_slashes(std::span<const std::string> expressions, Diagnostics& diagnostics);

}  // namespace fsmith::formats
