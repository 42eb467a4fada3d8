// The one place through which commands write where a user can see, so that no file of a user's is
// lost. `write_file` itself is for scratch folders.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace fsmith::inline support {

// Knows a command's inputs. A file that the user names as an output is replaced unless it is one.
class Outputs {
 public:
  Outputs() = default;
  // `show_note` may be called from any thread that writes.
  explicit Outputs(std::function<void(const std::string&)> show_note)
      : show_note_(std::move(show_note)) {}

  // It need not exist. `-` is the file that standard input comes from, if any.
  void add_input(const std::filesystem::path& path);
  // Under any name, through links of either kind.
  [[nodiscard]] bool is_input(const std::filesystem::path& path) const;

  // Refuses an input. `flag` gave the path.
  void check(std::string_view flag, const std::filesystem::path& path) const;
  void write(std::string_view flag, const std::filesystem::path& path,
             std::string_view bytes) const;
  // For a result that can stand in for its input, which is then kept beside it.
  void write_in_place(const std::filesystem::path& path, std::string_view bytes) const;

  void note(const std::string& message) const;

 private:
  std::function<void(const std::string&)> show_note_;
  std::set<std::string> inputs_;
};

// Lists the files that fsmith wrote in a folder, each with a hash of its bytes.
inline constexpr std::string_view kInventoryFile = ".fsmith-files";

// The files of a folder in which fsmith chooses the names.
struct FolderPlan {
  std::string_view flag;                     // That gave the folder.
  std::map<std::string, std::string> files;  // Contents by name.
  std::vector<std::string> later;            // May be written later.
  std::vector<std::string> stale;            // Not wanted, but an earlier run's would mislead.
  std::vector<std::string> by_products;      // What the folder's own scripts overwrite.
  // A folder from before there were inventories is known by a file with this text in it.
  std::string mark_file;
  std::string_view mark_text;
  bool is_private = false;  // fsmith named the folder too, so no file in it is a reason to refuse.
};

// What becomes of a file that is in the way:
//   fsmith wrote it, and it is unchanged    it is replaced
//   fsmith wrote it, but it may be edited   it is renamed, with a note
//   it is an input, or someone else's       the command is refused before anything is touched
class OutputFolder {
 public:
  // Makes the folder, clears all the plan's names, and writes its files.
  OutputFolder(Outputs outputs, std::filesystem::path folder, const FolderPlan& plan);

  // `name` is one of the plan's `later`. If it is an input, it stays, with a note.
  void write(const std::string& name, std::string_view bytes);

  // Removes fsmith's unchanged files but for inputs, and the folder if that empties it.
  static void remove(const Outputs& outputs, const std::filesystem::path& folder);

 private:
  enum class Owner : std::uint8_t { Nobody, Fsmith, Both, User };

  OutputFolder(Outputs outputs, std::filesystem::path folder);

  [[nodiscard]] Owner owner_of(const std::string& name, bool is_all_fsmiths) const;
  void check_free(const FolderPlan& plan, bool is_all_fsmiths) const;
  void clear(const std::string& name, Owner owner);
  void save_inventory() const;

  Outputs outputs_;
  std::filesystem::path folder_;
  std::map<std::string, std::string> hashes_;  // By name.
};

// Whether writing one would write the other. Neither need exist.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

// Its first few thousand bytes; none unless it is a regular file that can be read.
std::string head_of_file(const std::filesystem::path& path);

// Throws "cannot `action` 'path'" if there is a `cause`.
void check_done(const std::error_code& cause, std::string_view action,
                const std::filesystem::path& path);

// With its parents.
void make_output_folder(const std::filesystem::path& folder);

// For whoever may read it. On a file system without modes, nothing happens.
void allow_running(const std::filesystem::path& script);

}  // namespace fsmith::inline support
