fsmith_test(verilog LINKS fsmith_driver nlohmann_json::nlohmann_json)
