file(GLOB_RECURSE Sources CONFIGURE_DEPENDS *.cpp)
add_library(CheckDPLoop STATIC ${Sources})
target_link_libraries(CheckDPLoop
  PUBLIC CheckDPTransform ${CHECKDP_Z3} ${CHECKDP_ARB} ${CHECKDP_FLINT})
