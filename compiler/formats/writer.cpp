#include "formats/common/writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/common/plain_text.h"
#include "formats/common/reader.h"
#include "formats/dot/dot_writer.h"
#include "formats/dot/picture.h"
#include "support/escape.h"
#include "support/names.h"

namespace fsmith::formats {
namespace {

using enum AcceptSetCount;

std::string write_dot_file(const Source& source, const WriteOptions& options,
                           Diagnostics& /*diagnostics*/) {
  return dot_text(source, {.dead_state = options.dead_state});
}

template <PictureFormat Kind>
std::string write_picture(const Source& source, const WriteOptions& options,
                          Diagnostics& diagnostics) {
  return render_picture(write_dot_file(source, options, diagnostics), Kind);
}

constexpr std::array kOutputFormats{
    OutputFormat{"nfa", OnePerPattern, write_nfa_file, " .nfa "},
    OutputFormat{"table", One, write_aligned_table, " .txt .table "},
    OutputFormat{"csv", One, write_csv_table, " .csv "},
    OutputFormat{"tsv", One, write_tsv_table, " .tsv "},
    OutputFormat{"markdown", One, write_markdown_table, " .md .markdown "},
    OutputFormat{"att", One, write_att_file, " .att "},
    OutputFormat{"jflap", One, write_jflap_file, " .jff .jflap "},
    OutputFormat{"dot", OneWithLabels, write_dot_file, " .dot .gv "},
    OutputFormat{"svg", OneWithLabels, write_picture<PictureFormat::Svg>, " .svg "},
    OutputFormat{"png", OneWithLabels, write_picture<PictureFormat::Png>, " .png "},
};

Error unknown_format(std::string message) {
  return {ExitStatus::BadInput, std::move(message),
          fmt::format("give --to with one of: {}", fmt::join(output_format_names(), ", "))};
}

}  // namespace

std::vector<std::string> output_format_names() {
  return names_in(kOutputFormats);
}

const OutputFormat& output_format_named(std::string_view name) {
  const auto* const found = std::ranges::find(kOutputFormats, name, &OutputFormat::name);
  if (found == kOutputFormats.end()) {
    throw unknown_format(fmt::format("'{}' is not a format that can be written", printable(name)));
  }
  return *found;
}

const OutputFormat& output_format_of(const std::filesystem::path& file) {
  for (const OutputFormat& format : kOutputFormats) {
    if (has_extension(file, format.extensions)) {
      return format;
    }
  }
  throw unknown_format(
      fmt::format("the name '{}' does not show a format", printable(file.string())));
}

}  // namespace fsmith::formats
