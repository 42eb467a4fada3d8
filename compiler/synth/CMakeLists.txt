fsmith_library(synth USES support LINKS nlohmann_json::nlohmann_json)
