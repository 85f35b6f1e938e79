set(core ${CMAKE_CURRENT_SOURCE_DIR})
periphon_layer(base ${core}/base)
periphon_layer(dsp ${core}/dsp BELOW periphon-base USES PkgConfig::KISSFFT PkgConfig::FFTW PkgConfig::SOXR hwy::hwy
               Eigen3::Eigen)
# Highway compiles these once for each instruction set, by including them again. The sets left out would gain nothing.
set_source_files_properties(dsp/buffer/Interleaving.cpp dsp/simd/Kernels.cpp dsp/simd/MatrixKernels.cpp
                            dsp/spectral/RealSpectrum.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(periphon-dsp PRIVATE
                           "HWY_DISABLED_TARGETS=(HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
periphon_layer(space ${core}/space BELOW periphon-dsp USES Qhull::qhull_r Eigen3::Eigen)
periphon_layer(methods ${core}/methods BELOW periphon-space USES Eigen3::Eigen)
periphon_embed(periphon-methods ${PROJECT_SOURCE_DIR}/resources/speech/model.bin speechModelBytes)
periphon_embed(periphon-methods ${PROJECT_SOURCE_DIR}/resources/dialogue/model.bin dialogueModelBytes)
periphon_layer(scene ${core}/scene BELOW periphon-methods)
periphon_layer(io ${core}/io BELOW periphon-scene
               USES PkgConfig::SNDFILE PkgConfig::MYSOFA PkgConfig::LO PkgConfig::KISSFFT
                    nlohmann_json::nlohmann_json ZLIB::ZLIB pugixml::pugixml ${CMAKE_DL_LIBS})
# FFmpeg's libraries are loaded when a file needs them.
target_include_directories(periphon-io SYSTEM PRIVATE ${FFMPEG_INCLUDE_DIRS})
# So is libhdf5, by the name of the version whose headers were used, such as libhdf5_serial.so.103.
list(GET HDF5_LINK_LIBRARIES 0 hdf5)
file(REAL_PATH ${hdf5} hdf5)
string(REGEX MATCH "[^/]+\\.so\\.[0-9]+" hdf5 ${hdf5})
set_source_files_properties(io/setup/sofa/NetCdf.cpp PROPERTIES COMPILE_DEFINITIONS PERIPHON_HDF5_LIBRARY="${hdf5}")
target_include_directories(periphon-io SYSTEM PRIVATE ${HDF5_INCLUDE_DIRS})
periphon_layer(engine ${core}/engine BELOW periphon-io Threads::Threads USES PkgConfig::EBUR128)
