fsmith_library(explain
  SOURCES
    codes.cpp construction.cpp diagrams.cpp fallbacks.cpp json.cpp markdown.cpp notation.cpp page.cpp render.cpp
    rounds.cpp rules.cpp sections.cpp steps.cpp tables.cpp text.cpp trace.cpp
  USES formats circuit
  LINKS nlohmann_json::nlohmann_json)
fsmith_embed(fsmith_explain page_file page.css page.html page.js)
