// What `cmake --install` and CPack lay down.
#include <gmock/gmock.h>

#include "harness/installation.h"
#include "harness/needs.h"
#include "harness/paths.h"

namespace fsmith::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

TEST(InstalledTree, RunsAfterAMove) {
  const Installation installed;
  EXPECT_EQ(installed.shell(R"("$prefix/bin/fsmith" --version)"), "fsmith " FSMITH_VERSION "\n");
  EXPECT_THAT(installed.shell(R"(fsmith compile "$prefix/share/doc/fsmith/examples/http.regex")"),
              HasSubstr("endmodule"));
}

TEST(InstalledTree, HoldsNoHeadersOrLibraries) {
  const Installation installed;
  EXPECT_EQ(installed.shell(R"(cd "$prefix"; export LC_ALL=C; echo * bin/* share/*)"),
            "bin share bin/fsmith share/bash-completion share/cmake share/doc share/fish "
            "share/man share/zsh\n");
}

TEST(InstalledTree, HasFilesThatAllCanRead) {
  EXPECT_EQ(Installation().shell(R"(find "$prefix" -type f ! -perm 644 ! -perm 755)"), "");
}

TEST(InstalledTree, KeepsTheExamplesScriptsRunnable) {
  const Installation installed;
  EXPECT_EQ(installed.shell(R"(cd "$prefix/share/doc/fsmith/examples"
                               grep -rl '^#!' . | xargs stat -c %a | sort -u)"),
            "755\n");
}

TEST(InstalledTree, NamesNeitherTheCheckoutNorItsFirstPrefix) {
  const Installation installed;
  installed.write("paths", project_path("compiler").parent_path().string() + "/\n");
  const ProcessResult found =
      installed.try_shell(R"(grep -rlF -f paths -e "$build/" -e "$PWD/first" "$prefix/share")");
  EXPECT_EQ(found.status, 1) << found.output;
}

TEST(DebianPackage, HasTrueDependenciesAndDebiansLayout) {
  NEEDS_EXTRA("dpkg-dev");
  NEEDS_EXTRA("file");
  const Installation work;
  // From the installed tree, because CPack would otherwise bring the whole build up to date.
  work.shell(R"sh(umask 077
                  cpack --config "$build/CPackConfig.cmake" -B "$PWD" \
                    -D CPACK_INSTALL_CMAKE_PROJECTS= -D CPACK_DEBIAN_COMPRESSION_TYPE=zstd \
                    -D "CPACK_INSTALLED_DIRECTORIES=$prefix;/usr")sh");
  const std::string depends = work.shell("dpkg-deb --field fsmith_*.deb Depends");
  for (const char* library : {"libc6 (>= ", "libcgraph", "libfmt", "libicu", "libstdc++6"}) {
    EXPECT_THAT(depends, HasSubstr(library));
  }
  const std::string recommends = work.shell("dpkg-deb --field fsmith_*.deb Recommends");
  for (const char* tool : {"verilator", "g++", "yosys", "nextpnr-ice40"}) {
    EXPECT_THAT(recommends, HasSubstr(tool));
  }
  const std::string files = work.shell("dpkg-deb --contents fsmith_*.deb");
  EXPECT_THAT(files, ::testing::Not(HasSubstr("--- root/root")));
  EXPECT_THAT(files, ContainsRegex("-rwxr-xr-x root/root[^\n]* ./usr/bin/fsmith\n"));
  for (const std::string file : {"man/man1/fsmith.1.gz", "doc/fsmith/copyright",
                                 "doc/fsmith/changelog.gz", "zsh/vendor-completions/_fsmith"}) {
    EXPECT_THAT(files, ContainsRegex("-rw-r--r-- root/root[^\n]* ./usr/share/" + file + "\n"));
  }
}

}  // namespace
}  // namespace fsmith::test
