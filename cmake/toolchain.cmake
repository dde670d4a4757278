# An old toolchain would otherwise fail in the middle of the build, far from the cause.
set(oldest_GNU 11)
set(oldest_Clang 14)
set(remedy "environment.yml has a newer compiler, which needs no root; see docs/installing.md.")
if(NOT DEFINED oldest_${CMAKE_C_COMPILER_ID})
  message(WARNING "${CMAKE_C_COMPILER_ID} is untested; GCC 11 or Clang 14, or later, is known to work.")
elseif(CMAKE_C_COMPILER_VERSION VERSION_LESS "${oldest_${CMAKE_C_COMPILER_ID}}")
  message(FATAL_ERROR "flipbench needs GCC 11 or Clang 14, or later, and ${CMAKE_C_COMPILER} is "
                      "version ${CMAKE_C_COMPILER_VERSION}. ${remedy}")
endif()

include(CheckCSourceCompiles)
check_c_source_compiles([[
#include <stdlib.h>
#if defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 28
#error
#endif
int main(void) { return 0; }]] FLIP_GLIBC_IS_RECENT)
if(NOT FLIP_GLIBC_IS_RECENT)
  message(FATAL_ERROR "flipbench needs glibc 2.28 or later, and ${CMAKE_C_COMPILER} builds for an older one.")
endif()

# Libraries from conda-forge are found again at run time, also once the program is installed.
if(DEFINED ENV{CONDA_PREFIX} AND CMAKE_C_COMPILER MATCHES "conda")
  list(APPEND CMAKE_PREFIX_PATH $ENV{CONDA_PREFIX})
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()
