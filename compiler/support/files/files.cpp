#include "support/files/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdlib>
#include <random>
#include <system_error>
#include <vector>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/descriptor.h"

namespace fsmith::inline support {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kPieceBytes = std::size_t{1} << 16U;

Error file_error(std::string_view action, const fs::path& path, int cause, std::string hint) {
  return {ExitStatus::BadInput,
          fmt::format("cannot {} '{}': {}", action, printable(path.string()),
                      std::generic_category().message(cause)),
          std::move(hint)};
}

Error read_error(const fs::path& path) {
  return file_error("read", path, errno, "check that the path names a file that you may read");
}

Error write_error(const fs::path& path, int cause) {
  if (cause == ENOSPC || cause == EDQUOT) {
    return file_error("write", path, cause, "free some space; TMPDIR says where scratch files go");
  }
  return file_error("write", path, cause,
                    "choose a file that you may write, in a folder that exists and has room");
}

bool write_all(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file.number(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      return false;
    }
    bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
  return true;
}

// Unlike fs::canonical, this also follows a link whose target does not exist yet.
fs::path follow_links(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  for (int links = 0; links < kMostLinks && fs::is_symlink(path, ignored); ++links) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

// mkstemp would need the umask for a new file's mode, and reading that is not safe among threads.
int open_draft(const fs::path& folder, mode_t mode, std::string& name) {
  int number = -1;
  do {
    name = (folder / fmt::format(".fsmith-{:08x}", std::random_device()())).string();
    number = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  } while (number < 0 && errno == EEXIST);
  return number;
}

bool is_plain_path(const std::string& path) {
  return path.starts_with('/') && shell_word(path) == path &&
         path.find_first_of(":=,") == std::string::npos;
}

}  // namespace

void stream_file(const fs::path& path, const std::function<void(std::string_view)>& consume) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) {
    throw read_error(path);
  }
  std::vector<char> piece(kPieceBytes);
  while (const ssize_t count = ::read(file.number(), piece.data(), piece.size())) {
    if (count > 0) {
      consume({piece.data(), static_cast<std::size_t>(count)});
    } else if (errno != EINTR) {
      throw read_error(path);
    }
  }
}

std::string read_file(const fs::path& path, std::size_t max_bytes) {
  std::string bytes;
  stream_file(path, [&](std::string_view piece) {
    if (piece.size() > max_bytes - bytes.size()) {
      throw Error(ExitStatus::LimitPassed,
                  fmt::format("'{}' is larger than the limit of {} MiB", printable(path.string()),
                              max_bytes >> 20U),
                  "split it into smaller files");
    }
    bytes += piece;
  });
  return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
  struct stat existing {};
  const bool exists = ::stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device.is_open() || !write_all(device, bytes)) {
      throw write_error(path, errno);
    }
    return;
  }
  // Renaming would replace a read-only file without asking.
  if (exists && ::access(path.c_str(), W_OK) != 0) {
    throw write_error(path, errno);
  }
  const fs::path target = follow_links(path);
  const mode_t mode = exists ? existing.st_mode & 0777U : 0666U;
  std::string draft;
  Descriptor file(open_draft(target.parent_path(), mode, draft));
  if (!file.is_open()) {
    throw write_error(path, errno);
  }
  if (exists) {
    // Some file systems have no modes, which is no reason to fail.
    ::fchmod(file.number(), mode);
  }
  if (!write_all(file, bytes) || !file.close() || ::rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    ::unlink(draft.c_str());
    throw write_error(path, cause);
  }
}

ScratchFolder::ScratchFolder() {
  std::error_code unusable;
  const fs::path wanted = fs::canonical(fs::temp_directory_path(unusable), unusable);
  const fs::path parent = !unusable && is_plain_path(wanted.string()) ? wanted : "/tmp";
  std::string name = (parent / "fsmith-XXXXXX").string();
  if (::mkdtemp(name.data()) == nullptr) {
    throw file_error("make a scratch folder in", parent, errno,
                     "set TMPDIR to a folder that you may write");
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace fsmith::inline support
