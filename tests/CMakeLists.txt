# CTest starts the costliest tests first, so that no long one is left to run alone at the end. This list rises in cost.
set(long_tests CodecTest ParametricTest PlayerTest JobsTest WindowTest CareTest EditingTest PlayingTest LiveTest
               SoakTest HistoryTest)

# periphon_tests(NAME FOLDERS folder... USES target...) makes one program of the folders' sources.
# Each file FooTest.cpp holds the Qt Test class FooTest, and is one test for CTest.
function(periphon_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 tests "" "" "FOLDERS;USES")
    list(TRANSFORM tests_FOLDERS APPEND /*.cpp)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${tests_FOLDERS})
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE test-support ${tests_USES})
    target_compile_options(${name} PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)
    target_compile_definitions(${name} PRIVATE PERIPHON_SOURCE="${PROJECT_SOURCE_DIR}" PERIPHON_BUILD="${PROJECT_BINARY_DIR}")
    set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    list(FILTER sources INCLUDE REGEX "Test\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM class)
        add_test(NAME ${class} COMMAND ${name} ${class})
        list(FIND long_tests ${class} rank)
        if(rank GREATER_EQUAL 0)
            math(EXPR cost "100 + ${rank}") # above the seconds that CTest remembers of the other tests
            set_tests_properties(${class} PROPERTIES COST ${cost})
        endif()
    endforeach()
endfunction()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test-support STATIC ${support})
# In an object of its own, it gives way to a program's own main().
set_source_files_properties(support/Main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(test-support PUBLIC .)
target_link_libraries(test-support PUBLIC Qt6::Test periphon-dsp)

periphon_tests(method-tests FOLDERS core/base core/dsp core/space core/methods USES periphon-methods Eigen3::Eigen)
target_sources(method-tests PRIVATE core/engine/Allocations.cpp)
add_test(NAME MethodFolders COMMAND ${CMAKE_COMMAND} -DMETHODS=${PROJECT_SOURCE_DIR}/core/methods
                                    -P ${CMAKE_CURRENT_SOURCE_DIR}/MethodFolders.cmake)
periphon_tests(engine-tests FOLDERS core/scene core/io core/engine app USES periphon-engine PkgConfig::SNDFILE
               PkgConfig::MYSOFA PkgConfig::HDF5)
if(NOT PERIPHON_SANITIZE STREQUAL "thread")
    add_dependencies(engine-tests periphon-cli)
endif()
if(PERIPHON_WINDOW)
    periphon_tests(window-tests FOLDERS ui USES periphon-ui periphon-devices PkgConfig::SNDFILE)
    add_dependencies(window-tests periphon)
endif()
add_subdirectory(benchmarks)
if(PERIPHON_WINDOW)
    add_subdirectory(benchmarks/window)
endif()
