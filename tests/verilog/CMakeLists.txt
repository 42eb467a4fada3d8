fsmith_test(verilog SOURCES verilog_test.cpp LINKS fsmith_driver nlohmann_json::nlohmann_json)
