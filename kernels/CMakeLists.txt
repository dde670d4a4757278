include_directories(include)
set(CMAKE_C_VISIBILITY_PRESET hidden)
flip_add_layers(^kernels/ OBJECT OpenMP::OpenMP_C)

add_library(flip STATIC)
add_library(flip::flip ALIAS flip)
target_include_directories(flip PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(flip PUBLIC OpenMP::OpenMP_C m)
foreach(layer ${layers})
  target_sources(flip PRIVATE $<TARGET_OBJECTS:${layer}>)
endforeach()

file(GLOB_RECURSE simd_sources CONFIGURE_DEPENDS *_simd.c)

# Compiles every *_simd.c once more, for one instruction set.
function(flip_simd_build isa)
  add_library(flip_${isa} OBJECT ${simd_sources})
  target_compile_definitions(flip_${isa} PRIVATE FLIP_SIMD_${isa})
  target_compile_options(flip_${isa} PRIVATE ${ARGN})
  target_link_libraries(flip_${isa} PRIVATE OpenMP::OpenMP_C)
  flip_strict_warnings(flip_${isa})
  target_sources(flip PRIVATE $<TARGET_OBJECTS:flip_${isa}>)
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(avx2_flags -mavx2 -mfma -mbmi2 -mpopcnt)
  flip_simd_build(AVX2 ${avx2_flags})
  if(FLIP_EMULATE_AVX512)
    add_compile_definitions(FLIP_EMULATE_AVX512)
    flip_simd_build(AVX512 ${avx2_flags} -Wno-psabi)
  else()
    flip_simd_build(AVX512 ${avx2_flags} -mavx512f -mavx512dq)
  endif()
endif()
