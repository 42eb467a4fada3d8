find_library(CGRAPH_LIBRARY cgraph REQUIRED)

fsmith_library(formats USES regex LINKS ${fsmith_pugixml} ${CGRAPH_LIBRARY})
