# What `cmake --install` installs. No file holds the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set_target_properties(fsmith PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS fsmith EXPORT fsmithTargets)

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(usage "${PROJECT_BINARY_DIR}/usage")
  install(FILES "${usage}/fsmith.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${usage}/fsmith" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
  install(FILES "${usage}/_fsmith" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/site-functions")
  install(FILES "${usage}/fsmith.fish"
    DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
else()
  message(STATUS "fsmith cannot run here, so its man page and completions are not installed")
endif()

# Laid out as in the checkout, so that the links between the pages hold.
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC
  PATTERN build EXCLUDE
  PATTERN make-bitstream PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# Under share/, where a project with no language, or one for another processor, looks too.
set(package_folder "${CMAKE_INSTALL_DATADIR}/cmake/fsmith")
write_basic_package_version_file("${PROJECT_BINARY_DIR}/package/fsmithConfigVersion.cmake"
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(EXPORT fsmithTargets NAMESPACE fsmith:: DESTINATION "${package_folder}")
_fsmith_option_rows(option_rows)
file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/package/options.txt" CONTENT "${option_rows}")
install(FILES "${PROJECT_BINARY_DIR}/package/options.txt"
  cmake/fsmithConfig.cmake "${PROJECT_BINARY_DIR}/package/fsmithConfigVersion.cmake"
  cmake/FsmithFunctions.cmake cmake/FsmithMatcher.cmake cmake/FsmithRegress.cmake
  DESTINATION "${package_folder}")
