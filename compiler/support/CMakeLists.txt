fsmith_library(support
  SOURCES diagnostic.cpp escape.cpp files.cpp process.cpp source_text.cpp)
