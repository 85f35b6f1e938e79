# The fuzzer steers by these layers alone: counting the branches of the signal processing would only slow it.
foreach(layer base scene io engine)
    target_compile_options(periphon-${layer} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()

# FooFuzzer.cpp becomes fuzz-foo.
file(GLOB fuzzers CONFIGURE_DEPENDS *Fuzzer.cpp)
foreach(source IN LISTS fuzzers)
    string(REGEX REPLACE ".*/(.*)Fuzzer.cpp" "fuzz-\\1" name ${source})
    string(TOLOWER ${name} name)
    add_executable(${name} ${source})
    target_include_directories(${name} PRIVATE ..)
    target_link_libraries(${name} PRIVATE periphon-engine)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    target_compile_definitions(${name} PRIVATE PERIPHON_SOURCE="${PROJECT_SOURCE_DIR}")
endforeach()
