# Follows the includes of a library's Sources, and fails on one that leads out
# of the Visible folders. Linking alone would miss code in headers.
cmake_minimum_required(VERSION 3.25)

list(JOIN Visible "|" Allowed)
list(GET Visible 0 Own)
set(Work ${Sources})
set(Seen ${Sources})
while(Work)
  list(POP_BACK Work File)
  file(STRINGS ${File} Lines REGEX
    "^ *# *include *[\"<](annotate|pass|loop|tests|\\.\\.)/")
  foreach(Line IN LISTS Lines)
    string(REGEX REPLACE "^[^\"<]*[\"<]([^\">]*).*" "\\1" Header "${Line}")
    if(NOT Header MATCHES "^(${Allowed})/" OR Header MATCHES "\\.\\.")
      message(FATAL_ERROR
        "${File} includes ${Header}, which is in no library that ${Name} uses")
    endif()
    if(Header MATCHES "^${Own}/" AND NOT "${Root}/${Header}" IN_LIST Seen)
      list(APPEND Work ${Root}/${Header})
      list(APPEND Seen ${Root}/${Header})
    endif()
  endforeach()
endwhile()

list(PREPEND Seen ${Stamp}:)
list(TRANSFORM Seen REPLACE " " "\\\\ ")
list(JOIN Seen " " Rule)
file(WRITE ${Stamp}.d "${Rule}\n")
file(TOUCH ${Stamp})
