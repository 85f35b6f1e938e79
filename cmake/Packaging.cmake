include(GNUInstallDirs)
set(packaging ${PROJECT_SOURCE_DIR}/packaging)
set(CPACK_PACKAGE_CONTACT "Periphon developers <periphon@example.org>" CACHE STRING "The package's maintainer")

# install_compressed(SOURCE NAME DESTINATION) fills in @VARIABLES@, and compresses with no time stamp.
find_program(GZIP gzip)
function(install_compressed source name destination)
    set(file ${PROJECT_BINARY_DIR}/packaging/${name})
    configure_file(${source} ${file} @ONLY)
    if(GZIP)
        execute_process(COMMAND ${GZIP} -9nf ${file} COMMAND_ERROR_IS_FATAL ANY)
        string(APPEND file .gz)
    endif()
    install(FILES ${file} DESTINATION ${destination})
endfunction()

set(CMAKE_INSTALL_DOCDIR ${CMAKE_INSTALL_DATAROOTDIR}/doc/periphon)
install(TARGETS periphon-cli)
install_compressed(${packaging}/periphon-cli.1 periphon-cli.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_compressed(${packaging}/changelog changelog ${CMAKE_INSTALL_DOCDIR})
install(FILES ${packaging}/completion.bash RENAME periphon-cli
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md ${packaging}/copyright TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(PERIPHON_WINDOW)
    install(TARGETS periphon)
    # The window looks for the demos there, beside the folder that it is in.
    install(DIRECTORY ${PROJECT_BINARY_DIR}/share/periphon DESTINATION share)
    install_compressed(${packaging}/periphon.1 periphon.1 ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${packaging}/periphon.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES ${packaging}/periphon.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
    install(FILES ${packaging}/org.periphon.Periphon.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
    install(FILES resources/icons/periphon.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()

set(CPACK_PACKAGE_NAME periphon)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "desktop editor for spatial audio")
set(CPACK_PACKAGE_DESCRIPTION "Periphon upmixes stereo with the dialogue in front, splits direct sound from
ambience, picks out a talker where two beams cross, mixes Ambisonics, and
renders to loudspeakers and headphones. It has a window and a command line.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded while running, which dpkg-shlibdeps cannot see.
string(REGEX MATCH "^[0-9]+" avformat_major "${FFMPEG_libavformat_VERSION}")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libavformat${avformat_major}, qt6-qpa-plugins, qt6-translations-l10n, fonts-inter, libhdf5-103-1")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "pipewire-pulse | pulseaudio")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "parallel, bash-completion")
include(CPack)
