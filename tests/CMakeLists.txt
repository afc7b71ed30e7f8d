find_package(GTest REQUIRED CONFIG)
find_program(CHECKDP_PYTHON python3 HINTS /usr/bin REQUIRED)
find_file(CHECKDP_LIT lit.py
  HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit NO_DEFAULT_PATH REQUIRED)

file(GLOB Sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(CheckDPUnitTests ${Sources})
target_link_libraries(CheckDPUnitTests
  PRIVATE CheckDPCommandLine CheckDPReport GTest::gmock GTest::gtest_main)
add_test(NAME unit COMMAND CheckDPUnitTests --gtest_brief=1)

configure_file(lit/lit.site.cfg.py.in lit/lit.site.cfg.py @ONLY)
add_test(NAME lit COMMAND ${CHECKDP_PYTHON} -B ${CHECKDP_LIT} -sv
  --no-progress-bar ${CMAKE_CURRENT_BINARY_DIR}/lit)

option(CHECKDP_BUILD_FUZZER "Build the annotation fuzzer, which needs Clang" OFF)
if(CHECKDP_BUILD_FUZZER)
  add_subdirectory(fuzz)
endif()

add_test(NAME verdicts COMMAND ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/verdicts.py
  --build ${PROJECT_BINARY_DIR} --llvm ${LLVM_TOOLS_BINARY_DIR})

add_subdirectory(tools)
add_test(NAME differential COMMAND ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/differential.py
  --build ${PROJECT_BINARY_DIR} --llvm ${LLVM_TOOLS_BINARY_DIR} 100 1)

add_test(NAME routes COMMAND ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/routes.py
  --build ${PROJECT_BINARY_DIR} --llvm ${LLVM_TOOLS_BINARY_DIR} 200 1)

add_test(NAME certificates COMMAND ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/certificates.py --build ${PROJECT_BINARY_DIR})

add_test(NAME tutorial COMMAND ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/tutorial.py --build ${PROJECT_BINARY_DIR})

foreach(Name find_package fetch_content package)
  add_test(NAME ${Name} COMMAND
    ${CMAKE_CURRENT_SOURCE_DIR}/integration/${Name}.sh ${PROJECT_BINARY_DIR})
endforeach()
