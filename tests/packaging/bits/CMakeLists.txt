# The library alone, and a program that prints its values to the last bit.
cmake_minimum_required(VERSION 3.21)
project(bits C)
get_filename_component(root ../../.. ABSOLUTE)
add_subdirectory(${root} flip EXCLUDE_FROM_ALL)

file(GLOB_RECURSE generators ${root}/generators/*.c)
add_executable(bits main.c ${generators})
target_include_directories(bits PRIVATE ${root})
target_compile_definitions(bits PRIVATE _GNU_SOURCE)
target_compile_options(bits PRIVATE -O0 -ffp-contract=off)
target_link_libraries(bits PRIVATE flip::static)
