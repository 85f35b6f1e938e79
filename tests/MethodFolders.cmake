# cmake -DMETHODS=core/methods -P tests/MethodFolders.cmake
#
# Checks that each method can be read and used on its own: no folder of METHODS includes a header of another. Only
# chains/ joins methods, so it may include any of them. All may include methods/Processor.h.
cmake_minimum_required(VERSION 3.20)

cmake_path(ABSOLUTE_PATH METHODS NORMALIZE)
file(GLOB_RECURSE sources RELATIVE ${METHODS} ${METHODS}/*.cpp ${METHODS}/*.h)
if(NOT sources)
    message(FATAL_ERROR "There are no sources in ${METHODS}.")
endif()
list(FILTER sources EXCLUDE REGEX "^chains/")

foreach(source IN LISTS sources)
    string(REGEX MATCH "^[^/]+" folder ${source})
    file(STRINGS ${METHODS}/${source} includes ENCODING UTF-8 REGEX "^ *# *include *[\"<](methods|\\.\\.)/")
    foreach(line IN LISTS includes)
        if(NOT line MATCHES "[\"<]methods/(${folder}/|Processor\\.h)")
            message(SEND_ERROR "methods/${source} reaches outside its folder: ${line}")
        endif()
    endforeach()
endforeach()
