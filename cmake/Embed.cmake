# periphon_embed(TARGET FILE FUNCTION) compiles FILE into TARGET, as the definition of
# std::span<const unsigned char> periphon::methods::FUNCTION(). The build runs this file as a script to write that source.
if(CMAKE_SCRIPT_MODE_FILE)
    file(READ "${input}" digits HEX)
    string(REPEAT "." 64 line)
    string(REGEX REPLACE "(${line})" "\\1\n" digits "${digits}")
    string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${digits}")
    file(WRITE "${output}"
         "#include <span>\n\n"
         "namespace periphon::methods {\n\n"
         "std::span<const unsigned char> ${name}()\n{\n"
         "    static const unsigned char bytes[] = {\n${bytes}};\n"
         "    return bytes;\n}\n\n"
         "} // namespace periphon::methods\n")
    return()
endif()

function(periphon_embed target file name)
    cmake_path(ABSOLUTE_PATH file)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.cpp)
    add_custom_command(
        OUTPUT ${source}
        COMMAND ${CMAKE_COMMAND} -Dinput=${file} -Doutput=${source} -Dname=${name} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        DEPENDS ${file} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        VERBATIM)
    set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_sources(${target} PRIVATE ${source})
endfunction()
