#include <algorithm>
#include <ranges>
#include <string_view>

#include <fmt/format.h>
#include "explain/document.h"
#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

constexpr std::size_t kLineWidth = 80;

std::string underlined(const std::string& title, char rule) {
  return title + '\n' + std::string(std::min(count_characters(title), kLineWidth), rule) + '\n';
}

std::string block_text(const Document::Paragraph& paragraph) {
  std::string text;
  std::size_t column = 0;
  for (const auto part : std::views::split(paragraph, ' ')) {
    const std::string_view word(part.begin(), part.end());
    const std::size_t width = count_characters(word);
    if (column > 0) {
      const bool fits = column + 1 + width <= kLineWidth;
      text += fits ? ' ' : '\n';
      column = fits ? column + 1 : 0;
    }
    text += word;
    column += width;
  }
  return text + '\n';
}

std::string block_text(const Document::Table& table) {
  std::vector<Document::Row> rows{table.header};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  formats::pad_columns(rows);
  Document::Row rules;
  for (const std::string& heading : rows.front()) {
    rules.emplace_back(count_characters(heading), '-');
  }
  rows.insert(rows.begin() + 1, std::move(rules));
  std::string text;
  for (const Document::Row& row : rows) {
    const std::string line = fmt::format("  {}", fmt::join(row, "  "));
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace

std::string to_text(const Document& document) {
  std::string text = underlined(document.title, '=');
  for (const Document::Section& section : document.sections) {
    text += '\n' + underlined(section.title, '-');
    for (const Document::Block& block : section.blocks) {
      text += '\n' + std::visit([](const auto& content) { return block_text(content); }, block);
    }
  }
  return text;
}

}  // namespace fsmith::explain
