#include "formats/common/xml_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/common/plain_text.h"

namespace fsmith::formats {

XmlFile::XmlFile(const SourceText& text) : text_(text) {
  // A lone space is a symbol, which the default would drop. The text is already decoded, whatever
  // its declaration says.
  const pugi::xml_parse_result result = document_.load_buffer(
      text.text().data(), text.text().size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
      pugi::encoding_utf8);
  if (!result) {
    throw Error(ExitStatus::BadInput,
                fmt::format("the file is not well-formed XML: {}", result.description()),
                "check that the file is whole, or save it again from the program that made it",
                place_at(text, static_cast<std::size_t>(result.offset)));
  }
  for (pugi::xml_node next = root().next_sibling(); !next.empty(); next = next.next_sibling()) {
    if (next.type() == pugi::node_element) {
      throw error(next, "a second XML document starts here", "give each a file of its own");
    }
  }
}

Location XmlFile::locate(pugi::xml_node element) const {
  // The library's offset is that of the name, after the `<`.
  const std::ptrdiff_t offset = std::max<std::ptrdiff_t>(element.offset_debug() - 1, 0);
  return place_at(text_, static_cast<std::size_t>(offset));
}

Error XmlFile::error(pugi::xml_node element, std::string message, std::string hint) const {
  return {ExitStatus::BadInput, std::move(message), std::move(hint), locate(element)};
}

std::string text_in(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node child : element.children()) {
    text += child.value();
  }
  return text;
}

std::string_view xml_root_name(const SourceText& text) {
  std::string_view rest = without_blanks(text.text());
  while (rest.starts_with("<?") || rest.starts_with("<!")) {
    const std::string_view closer = rest.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = rest.find(closer);
    if (end == std::string_view::npos) {
      return {};
    }
    rest = without_blanks(rest.substr(end + closer.size()));
  }
  return rest.starts_with('<') ? rest.substr(1, rest.find_first_of(" \t\r\n/>") - 1) : "";
}

}  // namespace fsmith::formats
