// The forms that an explanation can take.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "explain/document.h"
#include "explain/notation.h"
#include "explain/render/diagrams.h"
#include "explain/sections/trace.h"
#include "support/diagnostic.h"
#include "support/names.h"

namespace fsmith::explain {

enum class DocumentFormat : std::uint8_t { Text, Markdown, Html };

inline constexpr NameTable<DocumentFormat, 3> kDocumentFormatNames{
    {{"text", DocumentFormat::Text},
     {"markdown", DocumentFormat::Markdown},
     {"html", DocumentFormat::Html}}};

// By the extension. An unknown one is an error.
DocumentFormat document_format_of(const std::filesystem::path& file);

// `show_dead` puts the DFAs' dead states into the page's diagrams.
std::string render_document(const Document& document, DocumentFormat format,
                            const Notation& notation, bool show_dead, Diagnostics& diagnostics);

// The explanation as one self-contained, interactive HTML page.
std::string to_page(const Document& document, const Notation& notation,
                    const std::vector<PageFigure>& figures);

// The construction as JSON: all of it for scripts, and what the page needs of it.
// One line, handed to `write` in pieces: a million sets would not fit in memory as a tree.
void write_construction_json(const Notation& notation, const std::optional<WordTrace>& trace,
                             const std::function<void(std::string_view)>& write);

// It holds no `<`, so it cannot end the script element that it stands in.
std::string page_json(const Notation& notation);

}  // namespace fsmith::explain
