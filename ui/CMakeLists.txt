periphon_layer(ui ${CMAKE_CURRENT_SOURCE_DIR}
               BELOW periphon-engine Qt6::Widgets Qt6::Network
               USES Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(periphon-ui PRIVATE QCUSTOMPLOT_USE_LIBRARY PERIPHON_VERSION="${PROJECT_VERSION}")
set_target_properties(periphon-ui PROPERTIES AUTOMOC ON)
# None of this is hot code, and it compiles much faster so.
target_compile_options(periphon-ui PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)

file(GLOB assets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg ${PROJECT_SOURCE_DIR}/resources/*.qss)
qt_add_resources(periphon-ui assets PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${assets})

file(GLOB catalogues CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/translations/*.ts)
qt_add_lrelease(periphon-ui TS_FILES ${catalogues} QM_FILES_OUTPUT_VARIABLE compiled OPTIONS -silent)
qt_add_resources(periphon-ui translations PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR} FILES ${compiled})
