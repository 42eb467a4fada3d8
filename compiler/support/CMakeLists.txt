fsmith_library(support
  SOURCES
    diagnostic.cpp escape.cpp files.cpp job.cpp keeper.cpp option.cpp outputs.cpp process.cpp
    progress.cpp source_text.cpp spelling.cpp spool.cpp stop_signals.cpp transcode.cpp)
