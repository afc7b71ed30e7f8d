add_executable(CheckDPProbe Damage.cpp Probe.cpp Traces.cpp)
target_link_libraries(CheckDPProbe PRIVATE CheckDPDriver)
