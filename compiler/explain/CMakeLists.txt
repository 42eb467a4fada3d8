fsmith_library(explain USES formats circuit LINKS nlohmann_json::nlohmann_json)
fsmith_embed(fsmith_explain page_file render/page.css render/page.html render/page.js)
