#include <cctype>

#include "sim/regress/case_run.h"
#include "support/files/fingerprint.h"

namespace fsmith::sim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostReadableBytes = 100;
constexpr std::size_t kFolderHashDigits = 12;

}  // namespace

std::string evidence_folder_name(const std::string& configuration_name) {
  std::string name;
  for (const char byte : configuration_name.substr(0, kMostReadableBytes)) {
    if (std::isalnum(static_cast<unsigned char>(byte)) != 0) {
      name += byte;
    } else if (!name.empty() && std::isalnum(name.back()) != 0) {
      name += byte == '/' || byte == ',' ? '_' : '-';
    }
  }
  const bool needs_gap = !name.empty() && std::isalnum(name.back()) != 0;
  return name + (needs_gap ? "_" : "") +
         fingerprint(configuration_name).substr(0, kFolderHashDigits);
}

void keep_evidence(const Outputs& outputs, const fs::path& folder, Evidence evidence) {
  OutputFolder::remove(outputs, folder);
  std::erase_if(evidence, [&](const auto& file) { return outputs.is_input(folder / file.first); });
  const OutputFolder kept(outputs, folder,
                          {.flag = "--out", .files = std::move(evidence), .is_private = true});
}

}  // namespace fsmith::sim
