#include "sim/simulators/build_cache.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <string_view>
#include <thread>
#include <vector>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/descriptor.h"
#include "support/files/files.h"

namespace fsmith::sim {
namespace {

namespace fs = std::filesystem;

constexpr std::uint32_t kDefaultMebibytes = 512;
// Nothing else in the folder is ever removed.
constexpr std::string_view kEntrySuffix = ".fsmith-entry";
// Only the holder of the lock writes, so one draft is all that a kill can leave.
constexpr std::string_view kDraftName = "fsmith-draft";
constexpr std::string_view kLockName = "fsmith-lock";
// A holder that has been stopped must not hold up the others for good.
constexpr std::chrono::seconds kLongestWait{60};
constexpr std::chrono::milliseconds kLockPollInterval{50};
constexpr std::size_t kDigestBytes = 16;

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

fs::path chosen_folder() {
  if (const std::string chosen = variable("FSMITH_CACHE"); !chosen.empty()) {
    return chosen == "off" ? "" : chosen;
  }
  if (const fs::path caches = variable("XDG_CACHE_HOME"); caches.is_absolute()) {
    return caches / "fsmith";
  }
  const fs::path home = variable("HOME");
  return home.is_absolute() ? home / ".cache/fsmith" : "";
}

// What is in the cache gets run, and XDG asks for this mode. A folder that the user chose and made
// may be meant for sharing, and stays as it is.
void make_private_folder(const fs::path& folder) {
  fs::path made;
  for (const fs::path& part : folder) {
    made /= part;
    ::mkdir(made.c_str(), S_IRWXU);
  }
  if (variable("FSMITH_CACHE").empty()) {
    std::error_code ignored;
    fs::permissions(folder, fs::perms::group_all | fs::perms::others_all, fs::perm_options::remove,
                    ignored);
  }
}

std::uint64_t chosen_bytes() {
  const std::string text = variable("FSMITH_CACHE_SIZE");
  std::uint32_t mebibytes = kDefaultMebibytes;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, mebibytes);
  if (!text.empty() && (error != std::errc() || stop != end)) {
    throw Error(ExitStatus::BadInput, fmt::format("FSMITH_CACHE_SIZE is {}", quoted_bytes(text)),
                "set it to a whole number of MiB, or unset it");
  }
  return std::uint64_t{mebibytes} << 20U;
}

std::string digest(std::string_view bytes) {
  return fmt::format("{:0{}x}", std::hash<std::string_view>()(bytes), kDigestBytes);
}

// An entry is the digest of its body, then the body: this heading and the file's bytes.
std::string heading_of(const std::string& key) {
  return fmt::format("\n{}\n{}", key.size(), key);
}

bool fetch(const fs::path& entry, const std::string& heading, const fs::path& file) {
  std::ifstream stream(entry, std::ios::binary);
  std::error_code missing;
  const std::uintmax_t size = fs::file_size(entry, missing);
  if (missing || size < kDigestBytes) {
    return false;
  }
  std::string bytes(size, '\0');
  stream.read(bytes.data(), static_cast<std::streamsize>(size));
  const std::string_view body = std::string_view(bytes).substr(kDigestBytes);
  if (!body.starts_with(heading) || !bytes.starts_with(digest(body))) {
    return false;
  }
  write_file(file, body.substr(heading.size()));
  fs::last_write_time(entry, fs::file_time_type::clock::now(), missing);
  return true;
}

// The system releases the lock when its holder dies.
bool take_lock(const Descriptor& lock) {
  const auto deadline = std::chrono::steady_clock::now() + kLongestWait;
  while (::flock(lock.number(), LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK || std::chrono::steady_clock::now() > deadline) {
      return false;
    }
    std::this_thread::sleep_for(kLockPollInterval);
  }
  return true;
}

}  // namespace

std::optional<BuildCache> BuildCache::from_environment() {
  const fs::path folder = chosen_folder();
  const std::uint64_t most_bytes = chosen_bytes();
  std::error_code unusable;
  if (folder.empty() || most_bytes == 0) {
    return std::nullopt;
  }
  make_private_folder(folder);
  if (!fs::is_directory(folder, unusable) || ::access(folder.c_str(), R_OK | W_OK | X_OK) != 0) {
    return std::nullopt;
  }
  return BuildCache(fs::absolute(folder), most_bytes);
}

void BuildCache::provide(const std::string& key, const fs::path& file,
                         const std::function<void()>& make) const {
  const fs::path entry = folder_ / digest(key).append(kEntrySuffix);
  const std::string heading = heading_of(key);
  if (fetch(entry, heading, file)) {
    // The bound may have been lowered.
    evict_down_to(most_bytes_);
    return;
  }
  // Runs that start together wait for the first, and do not all make the same file.
  const Descriptor lock(::open((folder_ / kLockName).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  const bool may_write = take_lock(lock);
  if (fetch(entry, heading, file)) {
    return;
  }
  make();
  if (may_write) {
    store(entry, heading + read_file(file));
  }
}

void BuildCache::store(const fs::path& entry, const std::string& body) const {
  const fs::path draft = folder_ / kDraftName;
  std::error_code ignored;
  fs::remove(draft, ignored);
  const std::uint64_t size = kDigestBytes + body.size();
  if (size > most_bytes_) {
    evict_down_to(most_bytes_);
    return;
  }
  evict_down_to(most_bytes_ - size);
  std::ofstream stream(draft, std::ios::binary);
  stream << digest(body) << body;
  stream.close();
  if (stream) {
    fs::rename(draft, entry, ignored);
  }
  fs::remove(draft, ignored);
}

// The entries that were used most recently stay.
void BuildCache::evict_down_to(std::uint64_t bytes) const {
  std::vector<std::pair<fs::file_time_type, fs::path>> entries;
  std::error_code ignored;
  for (const fs::directory_entry& file : fs::directory_iterator(folder_, ignored)) {
    if (file.path().extension() == kEntrySuffix) {
      entries.emplace_back(file.last_write_time(ignored), file.path());
    }
  }
  std::ranges::sort(entries, std::greater());
  for (const auto& [used, path] : entries) {
    std::error_code gone;
    const std::uintmax_t size = fs::file_size(path, gone);
    if (!gone && size <= bytes) {
      bytes -= size;
    } else {
      fs::remove(path, ignored);
    }
  }
}

}  // namespace fsmith::sim
