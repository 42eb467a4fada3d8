#include "explain/render/render.h"

#include <fmt/core.h>

#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

constexpr NameTable<DocumentFormat, 5> kExtensions{{{".txt", DocumentFormat::Text},
                                                    {".md", DocumentFormat::Markdown},
                                                    {".markdown", DocumentFormat::Markdown},
                                                    {".html", DocumentFormat::Html},
                                                    {".htm", DocumentFormat::Html}}};

}  // namespace

DocumentFormat document_format_of(const std::filesystem::path& file) {
  for (const auto& [name, format] : kExtensions) {
    if (formats::lower_case(file.extension().string()) == name) {
      return format;
    }
  }
  throw Error(ExitStatus::BadInput,
              fmt::format("the name '{}' does not say what to write", printable(file.string())),
              "end it in .html, .md or .txt, or give --to; for a picture alone, use convert");
}

std::string render_document(const Document& document, DocumentFormat format,
                            const Notation& notation, bool show_dead, Diagnostics& diagnostics) {
  if (format == DocumentFormat::Html) {
    return to_page(document, notation, draw_figures(notation, show_dead, diagnostics));
  }
  return format == DocumentFormat::Markdown ? to_markdown(document) : to_text(document);
}

}  // namespace fsmith::explain
