# Programs that only the benchmark scripts need.
add_executable(export_acceptor EXCLUDE_FROM_ALL export_acceptor.cpp)
target_link_libraries(export_acceptor PRIVATE fsmith_formats fsmith_flags)
