fsmith_library(support
  SOURCES diagnostic.cpp escape.cpp files.cpp process.cpp progress.cpp source_text.cpp)
