file(GLOB_RECURSE Sources CONFIGURE_DEPENDS *.cpp)
add_library(CheckDPTransform STATIC ${Sources})
target_link_libraries(CheckDPTransform
  PUBLIC CheckDPOptions ${CHECKDP_GMPXX} ${CHECKDP_GMP}
  PRIVATE Boost::headers)
# A broken invariant must stop the check in every build, not bend its verdict.
target_compile_options(CheckDPTransform PRIVATE -UNDEBUG
  -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
