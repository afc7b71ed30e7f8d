# checkdp_library(NAME ROLE [KIND STATIC|MODULE|EXECUTABLE] SOURCES ... USES ...
#                 LINKS ...) makes the current folder one target. USES names
# checkdp's own libraries, and LINKS any others. The role is one of:
#
#   TRUSTED    a fault in it can make a verdict false;
#   UNTRUSTED  it only proposes, or prints for developers;
#   RELAY      it carries a verdict that trusted code has made to the user.
#
# A trusted library uses only trusted ones, and every library includes only
# what it uses.
function(checkdp_library Name Role)
  cmake_parse_arguments(PARSE_ARGV 2 Arg "" KIND "SOURCES;USES;LINKS")
  if(NOT Role MATCHES "^(TRUSTED|UNTRUSTED|RELAY)$" OR Arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "${Name}: bad arguments for checkdp_library")
  endif()
  file(RELATIVE_PATH Folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  set(Visible ${Folder})
  foreach(Used IN LISTS Arg_USES)
    get_target_property(UsedRole ${Used} CHECKDP_ROLE)
    if(Role STREQUAL TRUSTED AND NOT UsedRole STREQUAL TRUSTED)
      message(FATAL_ERROR "${Name} is trusted, so it may not use ${Used}")
    endif()
    get_target_property(Further ${Used} CHECKDP_VISIBLE)
    list(APPEND Visible ${Further})
  endforeach()
  list(REMOVE_DUPLICATES Visible)
  foreach(Linked IN LISTS Arg_LINKS)
    if(Linked MATCHES "^CheckDP")
      message(FATAL_ERROR "${Name}: ${Linked} belongs under USES")
    endif()
  endforeach()

  list(TRANSFORM Arg_SOURCES PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  set(Stamp ${CMAKE_CURRENT_BINARY_DIR}/${Name}.includes)
  set(Script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/CheckIncludes.cmake)
  add_custom_command(OUTPUT ${Stamp}
    COMMAND ${CMAKE_COMMAND} -DRoot=${PROJECT_SOURCE_DIR} -DName=${Name}
      "-DSources=${Arg_SOURCES}" "-DVisible=${Visible}" -DStamp=${Stamp} -P ${Script}
    DEPENDS ${Arg_SOURCES} ${Script} DEPFILE ${Stamp}.d
    COMMENT "Checking the includes of ${Folder}" VERBATIM)
  # As a target of its own, the check does not wait for the libraries in USES.
  add_custom_target(${Name}Includes DEPENDS ${Stamp})

  if(Arg_KIND STREQUAL EXECUTABLE)
    add_executable(${Name} ${Arg_SOURCES})
  elseif(Arg_KIND STREQUAL MODULE)
    add_library(${Name} MODULE ${Arg_SOURCES})
    set_target_properties(${Name} PROPERTIES PREFIX "")
  else()
    add_library(${Name} STATIC ${Arg_SOURCES})
  endif()
  add_dependencies(${Name} ${Name}Includes)
  target_link_libraries(${Name} PUBLIC CheckDPOptions ${Arg_USES} ${Arg_LINKS})
  set_target_properties(${Name} PROPERTIES LINKER_LANGUAGE CXX
    CHECKDP_ROLE ${Role} CHECKDP_VISIBLE "${Visible}")
  if(Role STREQUAL TRUSTED)
    set_property(GLOBAL APPEND PROPERTY CHECKDP_TRUSTED ${Name})
  endif()
endfunction()

# Links all trusted libraries, whole and with nothing else of ours. That fails
# if one of them calls untrusted code through a declaration of its own.
function(checkdp_link_trusted Name)
  get_property(Trusted GLOBAL PROPERTY CHECKDP_TRUSTED)
  set(Main ${CMAKE_CURRENT_BINARY_DIR}/${Name}.cpp)
  file(GENERATE OUTPUT ${Main} CONTENT "int main() {}\n")
  add_executable(${Name} ${Main})
  target_link_libraries(${Name} PRIVATE ${Trusted})
  set_target_properties(${Name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  list(TRANSFORM Trusted REPLACE ".+" "$<TARGET_FILE:\\0>")
  target_link_options(${Name} PRIVATE
    LINKER:--whole-archive ${Trusted} LINKER:--no-whole-archive)
endfunction()
