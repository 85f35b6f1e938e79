# periphon_layer(NAME FOLDER [BELOW target...] [USES library...]) makes the library periphon-NAME of FOLDER's sources.
#
# Its headers are reachable as "NAME/File.h" only through a link in a folder of the layer's own, so including a
# header of a layer above does not compile.
function(periphon_layer name folder)
    cmake_parse_arguments(PARSE_ARGV 2 layer "" "" "BELOW;USES")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    set(includes ${PROJECT_BINARY_DIR}/layers/${name})
    file(MAKE_DIRECTORY ${includes})
    file(CREATE_LINK ${folder} ${includes}/${name} SYMBOLIC)
    add_library(periphon-${name} STATIC ${sources})
    target_include_directories(periphon-${name} PUBLIC ${includes})
    target_link_libraries(periphon-${name} PUBLIC ${layer_BELOW} PRIVATE ${layer_USES})
endfunction()
