# What `cmake --install` and CPack put where. The command finds its header and
# plugin beside itself, so the layout is the same under any prefix.
include(CMakePackageConfigHelpers)

set(PackageDirectory lib/cmake/CheckDP)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/CheckDPConfig.cmake.in
  package/CheckDPConfig.cmake INSTALL_DESTINATION ${PackageDirectory}
  NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(package/CheckDPConfigVersion.cmake
  COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)

install(TARGETS ${Products} RUNTIME DESTINATION bin LIBRARY DESTINATION lib)
install(FILES annotate/include/checkdp.h DESTINATION include)
install(FILES
  ${PROJECT_BINARY_DIR}/package/CheckDPConfig.cmake
  ${PROJECT_BINARY_DIR}/package/CheckDPConfigVersion.cmake
  ${CMAKE_CURRENT_LIST_DIR}/CheckDPVerify.cmake
  ${CMAKE_CURRENT_LIST_DIR}/launcher.sh
  DESTINATION ${PackageDirectory})
install(FILES LICENSE DESTINATION share/doc/checkdp RENAME copyright)
install(DIRECTORY docs examples DESTINATION share/doc/checkdp
  PATTERN "build*" EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME checkdp)
set(CPACK_PACKAGE_CONTACT "The checkdp project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY
  "Proves or refutes differential privacy of C functions")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "A command, a Clang plugin, an opt plugin and a CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The hosts of the two plugins, and a library that the scan can miss.
string(REPLACE N ${CHECKDP_LLVM_VERSION} CPACK_DEBIAN_PACKAGE_DEPENDS
  "clang-N, llvm-N, libllvmN")
include(CPack)
