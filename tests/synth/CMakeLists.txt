fsmith_test(synth LINKS fsmith_synth fsmith_program nlohmann_json::nlohmann_json)
