foreach(Host clang opt)
  foreach(Name ${Host} ${Host}-${CHECKDP_LLVM_VERSION})
    configure_file(host.sh.in ${CHECKDP_TEST_HOSTS}/${Name} @ONLY
      FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
        GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  endforeach()
endforeach()

add_executable(CheckDPFaults Faults.cpp)
add_library(CheckDPFaultsPlugin MODULE Faults.cpp)
target_link_libraries(CheckDPFaults PRIVATE CheckDPOptions)
target_link_libraries(CheckDPFaultsPlugin PRIVATE CheckDPOptions)
target_link_options(CheckDPFaultsPlugin PRIVATE LINKER:--no-undefined)
add_test(NAME sanitizers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test.sh
  ${CHECKDP_TEST_HOSTS} $<TARGET_FILE:CheckDPFaults> $<TARGET_FILE:CheckDPFaultsPlugin>)
