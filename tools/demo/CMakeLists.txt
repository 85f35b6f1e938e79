# The demo's sounds are synthesised when the program is built; only the voices come from outside, from espeak-ng.
find_program(ESPEAK espeak-ng REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(make-demo ${sources})
target_link_libraries(make-demo PRIVATE periphon-io PkgConfig::SNDFILE)
set_target_properties(make-demo PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(folder ${PROJECT_BINARY_DIR}/share/periphon/demo)
add_custom_command(
    OUTPUT ${folder}/Demo.periphon
    COMMAND ${ESPEAK} -v en-us+f3 -s 150 -m -f ${CMAKE_CURRENT_SOURCE_DIR}/dialogue.ssml -w dialogue.wav
    COMMAND ${ESPEAK} -v en-us+f3 -s 155 -m -f ${CMAKE_CURRENT_SOURCE_DIR}/talker-1.ssml -w talker-1.wav
    COMMAND ${ESPEAK} -v en+m3 -s 150 -m -f ${CMAKE_CURRENT_SOURCE_DIR}/talker-2.ssml -w talker-2.wav
    COMMAND ${ESPEAK} -v en-us+m1 -p 65 -s 140 -m -f ${CMAKE_CURRENT_SOURCE_DIR}/talker-3.ssml -w talker-3.wav
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND make-demo ${CMAKE_CURRENT_BINARY_DIR} ${folder}
    DEPENDS make-demo dialogue.ssml talker-1.ssml talker-2.ssml talker-3.ssml
    VERBATIM)
add_custom_target(demo ALL DEPENDS ${folder}/Demo.periphon)
