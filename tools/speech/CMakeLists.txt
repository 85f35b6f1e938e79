# The engine's features and detector as a library that train.py loads. Built only when asked for by name.
add_library(periphon-speech-bridge MODULE EXCLUDE_FROM_ALL Bridge.cpp)
target_link_libraries(periphon-speech-bridge PRIVATE periphon-methods)
set_target_properties(periphon-speech-bridge PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
