# Compiles files into the program, for src/base/embedded.h. Included, this file defines
# mvplab_embed(); run as a script, it writes the C file.

if(NOT CMAKE_SCRIPT_MODE_FILE)
    function(mvplab_embed target)
        set(output ${PROJECT_BINARY_DIR}/embedded_files.c)
        set(list_file ${PROJECT_BINARY_DIR}/embedded_files.txt)
        set(script ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
        string(REPLACE ";" "\n" lines "${ARGN}")
        file(GENERATE OUTPUT ${list_file} CONTENT "${lines}\n")
        add_custom_command(OUTPUT ${output}
            COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DLIST=${list_file}
                    -DOUTPUT=${output} -P ${script}
            DEPENDS ${ARGN} ${list_file} ${script}
            COMMENT "Embedding shaders and assets" VERBATIM)
        target_sources(${target} PRIVATE ${output})
    endfunction()
    return()
endif()

file(STRINGS ${LIST} paths)
set(arrays "")
set(rows "")
set(count 0)
foreach(path IN LISTS paths)
    file(READ ${ROOT}/${path} hex HEX)
    string(REGEX REPLACE "(................................)" "\\1\n" hex "${hex}")
    string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${hex}")
    string(APPEND arrays "static const unsigned char file${count}[] = {\n${bytes}0};\n")
    string(APPEND rows "    {\"${path}\", file${count}, sizeof file${count} - 1},\n")
    math(EXPR count "${count} + 1")
endforeach()
file(WRITE ${OUTPUT} "#include \"base/embedded.h\"\n${arrays}"
    "const EmbeddedFile embedded_files[] = {\n${rows}};\n"
    "const size_t embedded_file_count = ${count};\n")
