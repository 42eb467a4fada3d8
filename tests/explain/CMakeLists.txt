fsmith_test(explain LINKS fsmith_explain fsmith_program nlohmann_json::nlohmann_json)
