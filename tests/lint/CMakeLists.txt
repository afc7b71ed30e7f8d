add_library(CheckDPTidyScope MODULE Scope.cpp)
target_link_libraries(CheckDPTidyScope PRIVATE CheckDPOptions)
set_target_properties(CheckDPTidyScope PROPERTIES PREFIX "" EXCLUDE_FROM_ALL ON)
