cmake_minimum_required(VERSION 3.21)

file(STRINGS kernels/include/flip.h version_line REGEX "define FLIP_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(flipbench VERSION ${version} LANGUAGES C
        DESCRIPTION "Benchmarking harness and kernels for flipped Frechet measures")

option(FLIP_BUILD_HARNESS "Build the program as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(FLIP_BUILD_TESTS "Build the tests, if cmocka is present" ${PROJECT_IS_TOP_LEVEL})
option(FLIP_STRICT "Treat warnings in the source as errors" OFF)
option(FLIP_SANITIZE "Build with ASan and UBSan" OFF)
option(FLIP_EMULATE_AVX512 "Run the eight-lane kernels on AVX2, to test them" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

include(cmake/toolchain.cmake)
include(GNUInstallDirs)
include(cmake/flags.cmake)
include(cmake/layers.cmake)
find_package(OpenMP REQUIRED COMPONENTS C)

add_subdirectory(kernels)
if(FLIP_BUILD_HARNESS)
  flip_add_layers(^generators STATIC flip)
  add_subdirectory(harness)
  if(FLIP_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
