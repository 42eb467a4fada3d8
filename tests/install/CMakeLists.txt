fsmith_test(install LINKS fsmith_installation)
target_compile_definitions(install_test PRIVATE "FSMITH_VERSION=\"${PROJECT_VERSION}\"")
