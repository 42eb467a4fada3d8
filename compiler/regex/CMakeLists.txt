find_package(ICU REQUIRED COMPONENTS uc)

fsmith_library(regex USES automata LINKS ICU::uc)
