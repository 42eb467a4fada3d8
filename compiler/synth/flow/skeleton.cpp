#include "synth/flow/skeleton.h"

namespace fsmith::synth {

std::string_view synth_template(std::string_view file_name);

std::string fill_skeleton(std::string_view file_name,
                          const std::map<std::string, std::string>& values) {
  std::string text(synth_template(file_name));
  for (std::size_t at = text.find('@'); at != std::string::npos; at = text.find('@', at)) {
    const std::string key = text.substr(at + 1, text.find('@', at + 1) - at - 1);
    if (const auto entry = values.find(key); entry != values.end()) {
      text.replace(at, key.size() + 2, entry->second);
      at += entry->second.size();
    } else {
      ++at;
    }
  }
  return text;
}

}  // namespace fsmith::synth
