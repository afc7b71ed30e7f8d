# The parsers are compiled again, with coverage and the sanitizers.
file(GLOB Sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/annotate/frontend/syntax/*.cpp
  ${PROJECT_SOURCE_DIR}/annotate/tools/options/*.cpp)
add_executable(CheckDPAnnotationFuzzer AnnotationFuzzer.cpp ${Sources})
set(Sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(CheckDPAnnotationFuzzer PRIVATE ${Sanitizers})
target_link_options(CheckDPAnnotationFuzzer PRIVATE ${Sanitizers})
target_link_libraries(CheckDPAnnotationFuzzer PRIVATE CheckDPIR)
checkdp_test(annotation-fuzzer $<TARGET_FILE:CheckDPAnnotationFuzzer>
  -seed=1 -runs=100000 -dict=${CMAKE_CURRENT_SOURCE_DIR}/annotation.dict)
