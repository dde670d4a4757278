cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(FLIP_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(flip GIT_REPOSITORY ${FLIP_REPOSITORY} GIT_TAG ${FLIP_TAG})
  FetchContent_MakeAvailable(flip)
else()
  find_package(flip 1.0 REQUIRED)
endif()

add_executable(consumer main.c)
target_link_libraries(consumer PRIVATE flip::flip)
