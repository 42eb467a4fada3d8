// Reading files, replacing them safely, and scratch folders.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <limits>
#include <string>
#include <string_view>

namespace fsmith::inline support {

// Hands `consume` the file's bytes as they arrive, in pieces that are never empty. The path `-`
// is standard input.
void stream_file(const std::filesystem::path& path,
                 const std::function<void(std::string_view)>& consume);

// A file of more than `max_bytes` is refused as a passed limit.
std::string read_file(const std::filesystem::path& path,
                      std::size_t max_bytes = std::numeric_limits<std::size_t>::max());

// Writes all of `bytes` or nothing: after a failure an existing file is as it was. A symbolic link
// is followed, and a device or pipe is written in place.
void write_file(const std::filesystem::path& path, std::string_view bytes);

// A new folder that is removed with its contents. Its path holds no space or quote, whatever
// TMPDIR is, because Verilator's makefiles and ABC break on them.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace fsmith::inline support
