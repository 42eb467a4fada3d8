// The installed man page and completions, read by man and by the shells themselves.
#include <gmock/gmock.h>

#include <sstream>

#include "harness/installation.h"
#include "harness/needs.h"

namespace fsmith::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

std::vector<std::string> listed_commands(const Installation& installed) {
  std::istringstream names(
      installed.shell(R"(fsmith --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]\+\) .*/\1/p')"));
  std::vector<std::string> commands{std::istream_iterator<std::string>(names), {}};
  EXPECT_THAT(commands, ::testing::IsSupersetOf({"compile", "regress", "doctor"}));
  return commands;
}

// One a line, sorted.
std::string listed_flags(const Installation& installed, const std::string& command) {
  return installed.shell("fsmith " + command +
                         R"( --help | grep -oE '^  -[^ ]+' | grep -oE -- '--[a-z0-9-]+' | sort)");
}

std::string bash_offers(const Installation& installed, const std::string& words) {
  return installed.shell(R"(source "$prefix/share/bash-completion/completions/fsmith"
      compopt() { echo "$2"; }
      COMP_WORDS=(fsmith )" +
                         words + R"()
      COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
      $(complete -p fsmith | cut -d ' ' -f 3)
      for word in "${COMPREPLY[@]}"; do echo "$word"; done | sort)");
}

std::string fish_offers(const Installation& installed, const std::string& line) {
  return installed.shell(R"(HOME=$PWD fish --no-config -c 'source $argv[1]; complete -C $argv[2]' \
      "$prefix/share/fish/vendor_completions.d/fsmith.fish" 'fsmith )" +
                         line + "' | cut -f 1 | sort");
}

TEST(ManPage, GivesNoWarningAndHasANameLine) {
  NEEDS_EXTRA("man-db");
  const Installation installed;
  EXPECT_EQ(installed.shell(R"(LC_ALL=C.UTF-8 MANWIDTH=80 man --warnings=w -E UTF-8 -l \
                                 "$prefix/share/man/man1/fsmith.1" >page)"),
            "");
  EXPECT_THAT(installed.read("page"),
              AllOf(HasSubstr("FSMITH_CACHE_SIZE"),
                    HasSubstr("fsmith compile -e 'GET /[a-z]+' --encoding")));
  EXPECT_THAT(installed.shell(R"(lexgrog "$prefix/share/man/man1/fsmith.1")"),
              HasSubstr("fsmith - turns regular expressions"));
}

TEST(ManPage, HasEveryFlagUnderItsCommand) {
  NEEDS_EXTRA("man-db");
  const Installation installed;
  installed.shell(R"(LC_ALL=C MANWIDTH=2000 man -l "$prefix/share/man/man1/fsmith.1" >page)");
  for (const std::string& command : listed_commands(installed)) {
    EXPECT_EQ(installed.shell("sed -n '/^FSMITH " + command + R"($/I,/^[A-Z]/p' page |
                  grep -oE '^ {7}(-., )?--[a-z0-9-]+' | grep -oE -- '--.*' | sort)"),
              listed_flags(installed, command));
  }
}

TEST(Completion, OffersEveryFlagOfEveryCommandInBash) {
  const Installation installed;
  for (const std::string& command : listed_commands(installed)) {
    EXPECT_EQ(bash_offers(installed, command + " --"), listed_flags(installed, command));
  }
}

TEST(Completion, OffersEveryFlagOfEveryCommandInFish) {
  NEEDS_EXTRA("fish");
  const Installation installed;
  for (const std::string& command : listed_commands(installed)) {
    EXPECT_EQ(fish_offers(installed, command + " --"), listed_flags(installed, command));
  }
}

TEST(Completion, InBash) {
  const Installation installed;
  EXPECT_EQ(bash_offers(installed, "ver"), "verify\n");
  EXPECT_EQ(bash_offers(installed, "--v"), "--version\n");
  EXPECT_EQ(bash_offers(installed, "compile --report ''"), "ends\nframe\nmatched\nposition\n");
  EXPECT_EQ(bash_offers(installed, "compile --report ="), "ends\nframe\nmatched\nposition\n");
  EXPECT_EQ(bash_offers(installed, "compile --encoding = o"), "onehot\n");
  EXPECT_EQ(bash_offers(installed, "compile --utf ''"), "default\n");
  EXPECT_EQ(bash_offers(installed, "compile -o ''"), "default\n");
  EXPECT_EQ(bash_offers(installed, "verify --keep ''"), "dirnames\n");
  EXPECT_EQ(bash_offers(installed, "compile -e ''"), "");
  EXPECT_EQ(bash_offers(installed, "completion z"), "zsh\n");
}

TEST(Completion, InFish) {
  NEEDS_EXTRA("fish");
  const Installation installed;
  installed.write("my rules.regex", "");
  EXPECT_EQ(fish_offers(installed, "doc"), "doctor\n");
  EXPECT_EQ(fish_offers(installed, "compile --report "), "ends\nframe\nmatched\nposition\n");
  EXPECT_EQ(fish_offers(installed, "compile my"), "my rules.regex\n");
  EXPECT_THAT(fish_offers(installed, "verify --keep m"),
              AllOf(HasSubstr("moved prefix/"), Not(HasSubstr("rules"))));
}

TEST(Completion, InZsh) {
  NEEDS_EXTRA("zsh");
  const Installation installed;
  installed.write("my rules.regex", "");
  // zsh completes only on a terminal. Each line is typed, and shows the words that it became.
  installed.write("type.zsh", R"(zmodload zsh/zpty
    zpty shell zsh -f -i
    zpty -w shell 'fpath=($functions_folder $fpath); autoload compinit; compinit -u -D'
    zpty -w shell 'fsmith() { print -r -- "${(j:|:)@}" >>typed }'
    for line in $'doc\t' $'compile --enc\tone\t my\t' $'verify --keep m\t' $'completion f\t'; do
      zpty -w shell "fsmith $line"
    done
    zpty -w shell exit
    zpty -r shell >screen)");
  installed.shell(
      R"(functions_folder=$prefix/share/zsh/site-functions TERM=xterm zsh -f type.zsh)");
  EXPECT_EQ(installed.read("typed"),
            "doctor\ncompile|--encoding=onehot|my rules.regex\nverify|--keep|moved prefix\n"
            "completion|fish\n");
}

TEST(Completion, NeedsAKnownShell) {
  EXPECT_EQ(Workplace().fsmith({"completion"}).status, 2);
  EXPECT_THAT(Workplace().fsmith({"completion", "csh"}).err, HasSubstr("bash, zsh, fish"));
}

}  // namespace
}  // namespace fsmith::test
