// Files that take long to make, kept between runs under a key that says all that they were made of.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>

namespace fsmith::sim {

// Any number of processes may share a cache, and any of them may be killed. An entry is one file
// that appears whole, holds its key and a checksum, and is copied out, so reading needs no lock.
// Whatever goes wrong with the cache itself only costs time.
class BuildCache {
 public:
  // From FSMITH_CACHE and FSMITH_CACHE_SIZE, or in the user's folder for caches. None if it is
  // turned off or the folder cannot be written. Makes the folder.
  static std::optional<BuildCache> from_environment();

  // `folder` must exist.
  BuildCache(std::filesystem::path folder, std::uint64_t most_bytes)
      : folder_(std::move(folder)), most_bytes_(most_bytes) {}

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] std::uint64_t most_bytes() const { return most_bytes_; }

  // Writes `file` from the entry for `key`, or else calls `make` to write it and keeps a copy.
  void provide(const std::string& key, const std::filesystem::path& file,
               const std::function<void()>& make) const;

 private:
  void store(const std::filesystem::path& entry, const std::string& body) const;
  void evict_down_to(std::uint64_t bytes) const;

  std::filesystem::path folder_;
  std::uint64_t most_bytes_;
};

}  // namespace fsmith::sim
