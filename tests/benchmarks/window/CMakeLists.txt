find_package(benchmark REQUIRED)
add_executable(periphon-window-benchmarks WindowBenchmarks.cpp)
target_link_libraries(periphon-window-benchmarks PRIVATE test-support periphon-ui periphon-devices
                      benchmark::benchmark PkgConfig::SNDFILE)
target_compile_options(periphon-window-benchmarks PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O1>)
