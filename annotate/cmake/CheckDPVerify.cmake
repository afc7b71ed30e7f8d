# checkdp_verify(<target> [FAIL_ON_UNKNOWN] [TIMEOUT <seconds>] [OPTIONS <option>...])
#
# Checks the claims in each C and C++ source of the target whenever that source
# is compiled, and lets the target include <checkdp.h>.
function(checkdp_verify target)
  cmake_parse_arguments(PARSE_ARGV 1 arg FAIL_ON_UNKNOWN TIMEOUT OPTIONS)
  if(arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "checkdp_verify: cannot understand "
      "'${arg_UNPARSED_ARGUMENTS}${arg_KEYWORDS_MISSING_VALUES}'")
  endif()
  if(NOT CMAKE_GENERATOR MATCHES "Makefiles|Ninja")
    message(FATAL_ERROR "checkdp_verify needs a Makefile or Ninja generator")
  endif()
  set(type "")
  if(TARGET ${target})
    get_target_property(type ${target} TYPE)
    get_target_property(imported ${target} IMPORTED)
  endif()
  if(imported OR NOT type MATCHES "^(EXECUTABLE|(STATIC|SHARED|MODULE|OBJECT)_LIBRARY)$")
    message(FATAL_ERROR
      "checkdp_verify: '${target}' is not a target that this project compiles")
  endif()

  get_target_property(command CheckDP::checkdp CHECKDP_COMMAND)
  get_target_property(version CheckDP::checkdp CHECKDP_VERSION)
  get_target_property(include CheckDP::header INTERFACE_INCLUDE_DIRECTORIES)
  set(launcher sh "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/launcher.sh" "${command}"
    ${arg_OPTIONS})
  if(DEFINED arg_TIMEOUT)
    list(APPEND launcher --timeout=${arg_TIMEOUT})
  endif()
  if(arg_FAIL_ON_UNKNOWN)
    list(APPEND launcher --fail-on-unknown)
  endif()
  set_property(TARGET ${target} PROPERTY CHECKDP_LAUNCHER ${launcher} --)

  # Make recompiles when a definition changes, but not when a launcher does.
  string(MD5 settings "${version};${launcher}")
  target_compile_definitions(${target} PRIVATE CHECKDP_SETTINGS_${settings})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${include}>")
  add_dependencies(${target} CheckDP::checkdp)
  # Last of all, so that a launcher set later is kept and cannot replace ours.
  cmake_language(EVAL CODE "cmake_language(DEFER
    DIRECTORY [[${CMAKE_SOURCE_DIR}]] CALL _checkdp_launch [[${target}]])")
endfunction()

function(_checkdp_launch target)
  get_property(ours TARGET ${target} PROPERTY CHECKDP_LAUNCHER)
  set_property(TARGET ${target} PROPERTY CHECKDP_LAUNCHER)
  foreach(language C CXX)
    get_property(theirs TARGET ${target} PROPERTY ${language}_COMPILER_LAUNCHER)
    set_property(TARGET ${target} PROPERTY ${language}_COMPILER_LAUNCHER
      ${ours} ${theirs})
  endforeach()
endfunction()
