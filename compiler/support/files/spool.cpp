#include "support/files/spool.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "support/diagnostic.h"
#include "support/files/files.h"

namespace fsmith::inline support {
namespace {

Error scratch_error() {
  return {ExitStatus::ToolFailed,
          "cannot use a scratch file: " + std::generic_category().message(errno),
          "free some space; TMPDIR says where scratch files go"};
}

// Repeats `transfer`, which is given how many bytes are done, until all are.
void transfer_all(std::size_t size, auto transfer) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = transfer(done);
    if (count > 0) {
      done += static_cast<std::size_t>(count);
    } else if (count == 0 || errno != EINTR) {
      throw scratch_error();
    }
  }
}

}  // namespace

void write_in_pieces(const std::filesystem::path& path,
                     const std::function<void(const PieceSink&)>& produce) {
  std::ofstream file(path, std::ios::binary);
  produce([&](std::string_view piece) { file << piece; });
  if (!file.flush()) {
    throw scratch_error();
  }
}

SpoolFile::SpoolFile()
    : descriptor_(::open((ScratchFolder().path() / "spool").c_str(), O_RDWR | O_CREAT | O_CLOEXEC,
                         S_IRUSR | S_IWUSR)) {}

SpoolFile::~SpoolFile() {
  ::close(descriptor_);
}

void SpoolFile::append(std::span<const std::byte> bytes) const {
  transfer_all(bytes.size(), [&](std::size_t done) {
    return ::write(descriptor_, &bytes[done], bytes.size() - done);
  });
}

void SpoolFile::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  transfer_all(bytes.size(), [&](std::size_t done) {
    return ::pread(descriptor_, &bytes[done], bytes.size() - done,
                   static_cast<off_t>(offset + done));
  });
}

}  // namespace fsmith::inline support
