find_package(GTest REQUIRED CONFIG)
find_program(CHECKDP_PYTHON python3 HINTS /usr/bin REQUIRED)
find_file(CHECKDP_LIT lit.py
  HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit NO_DEFAULT_PATH REQUIRED)

# Where the tests find the clang and the opt that load our plugins.
set(CHECKDP_TEST_HOSTS ${LLVM_TOOLS_BINARY_DIR})
if(CHECKDP_SANITIZE)
  set(CHECKDP_TEST_HOSTS ${CMAKE_CURRENT_BINARY_DIR}/hosts)
  add_subdirectory(sanitize)
endif()

# Adds a test, which also fails on any report of the sanitizers.
function(checkdp_test Name)
  if(NOT CHECKDP_SANITIZE)
    add_test(NAME ${Name} COMMAND ${ARGN})
    return()
  endif()
  add_test(NAME ${Name} COMMAND ${PROJECT_SOURCE_DIR}/tests/sanitize/run.sh ${ARGN})
  list(JOIN CHECKDP_SANITIZERS " " Flags)
  set_tests_properties(${Name} PROPERTIES
    ENVIRONMENT "CHECKDP_TEST_SANITIZERS=${Flags}"
    ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CHECKDP_TEST_HOSTS})
endfunction()

file(GLOB Sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(CheckDPUnitTests ${Sources})
target_link_libraries(CheckDPUnitTests
  PRIVATE CheckDPCommandLine CheckDPReport GTest::gmock GTest::gtest_main)
checkdp_test(unit $<TARGET_FILE:CheckDPUnitTests> --gtest_brief=1)
if(CHECKDP_SANITIZE)
  # Some tests crash a worker on purpose. ASan reserves its heap in advance, so
  # the limit on a worker's address space does not cap it.
  set_property(TEST unit APPEND PROPERTY ENVIRONMENT
    CHECKDP_TEST_EXPECTS_CRASHES=1 GTEST_FILTER=-Scheduler.MemoryIsCapped)
endif()

configure_file(lit/lit.site.cfg.py.in lit/lit.site.cfg.py @ONLY)
checkdp_test(lit ${CHECKDP_PYTHON} -B ${CHECKDP_LIT} -sv
  --no-progress-bar ${CMAKE_CURRENT_BINARY_DIR}/lit)

option(CHECKDP_BUILD_FUZZER "Build the annotation fuzzer, which needs Clang" OFF)
if(CHECKDP_BUILD_FUZZER)
  add_subdirectory(fuzz)
endif()

checkdp_test(verdicts ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/verdicts.py
  --build ${PROJECT_BINARY_DIR} --llvm ${CHECKDP_TEST_HOSTS})

add_subdirectory(tools)
checkdp_test(differential ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/differential.py
  --build ${PROJECT_BINARY_DIR} --llvm ${LLVM_TOOLS_BINARY_DIR} 100 1)

checkdp_test(routes ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/routes.py
  --build ${PROJECT_BINARY_DIR} --llvm ${LLVM_TOOLS_BINARY_DIR} 200 1)

checkdp_test(certificates ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/certificates.py --build ${PROJECT_BINARY_DIR})

checkdp_test(tutorial ${CHECKDP_PYTHON} -B
  ${CMAKE_CURRENT_SOURCE_DIR}/tutorial.py --build ${PROJECT_BINARY_DIR})

checkdp_link_trusted(CheckDPTrustedAlone)

foreach(Name border find_package fetch_content package)
  checkdp_test(${Name}
    ${CMAKE_CURRENT_SOURCE_DIR}/integration/${Name}.sh ${PROJECT_BINARY_DIR})
endforeach()

add_subdirectory(lint)

# These use every core by themselves; the others share the cores.
set_tests_properties(lit verdicts routes PROPERTIES RUN_SERIAL ON)
# Installing writes to the build folder.
set_tests_properties(find_package package PROPERTIES RESOURCE_LOCK install)
set_tests_properties(certificates PROPERTIES COST 200)
