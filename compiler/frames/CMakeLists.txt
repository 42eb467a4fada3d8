fsmith_library(frames USES formats)
