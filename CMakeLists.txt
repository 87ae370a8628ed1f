cmake_minimum_required(VERSION 3.16)
project(mvplab VERSION 1.0.0 LANGUAGES C
    DESCRIPTION "See how model, view and projection matrices take a vertex to its pixel")

option(BUILD_TESTING "Build the tests (scripts/test installs what they need)" OFF)
option(MVPLAB_MODELS "Open model files, if Assimp is found" ON)
option(MVPLAB_STRICT "Treat strict warnings as errors" OFF)
option(MVPLAB_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MVPLAB_FUZZ "Build the libFuzzer targets (needs clang; see scripts/fuzz)" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Flags.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)

# One library for each folder of src/. It may use only the folders and libraries named here.
function(mvplab_folder name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.c)
    list(FILTER sources EXCLUDE REGEX "/main\\.c$")
    add_library(mvplab_${name} STATIC ${sources})
    target_include_directories(mvplab_${name} PUBLIC src)
    target_link_libraries(mvplab_${name} PUBLIC ${ARGN} PRIVATE mvplab_warnings)
endfunction()

mvplab_folder(base ${MVPLAB_MATH_LIBRARY} ${CMAKE_DL_LIBS})
mvplab_folder(scene mvplab_base mvplab_cglm)
mvplab_folder(demo mvplab_scene)
mvplab_folder(script mvplab_scene mvplab_assimp)
mvplab_folder(explain mvplab_script)
mvplab_folder(ui mvplab_scene)
mvplab_folder(inspector mvplab_explain mvplab_ui)
mvplab_folder(render mvplab_ui mvplab_glad mvplab_stb)
mvplab_folder(app mvplab_demo mvplab_inspector mvplab_render mvplab_windowing)

file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} shaders/* assets/font/*.ttf
    assets/teapot/*.txt assets/lessons/*)
mvplab_embed(mvplab_base ${embedded})

add_executable(mvplab src/app/main.c)
target_compile_definitions(mvplab PRIVATE MVPLAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(mvplab PRIVATE mvplab_app mvplab_warnings)
include(cmake/Package.cmake)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(bench)
endif()
if(BUILD_TESTING OR MVPLAB_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
