// A parsed XML file that knows where its elements are.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "support/files/source_text.h"

namespace fsmith::formats {

class XmlFile {
 public:
  // The text must outlive the file.
  explicit XmlFile(const SourceText& text);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] Location locate(pugi::xml_node element) const;
  [[nodiscard]] Error error(pugi::xml_node element, std::string message, std::string hint) const;

 private:
  const SourceText& text_;
  pugi::xml_document document_;
};

// The text directly inside an element, with its blanks.
std::string text_in(pugi::xml_node element);

// The name of the first element, found without parsing. Empty if the text does not start as XML.
std::string_view xml_root_name(const SourceText& text);

}  // namespace fsmith::formats
