fsmith_library(support)
