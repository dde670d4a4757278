include_directories(include)
set(CMAKE_C_VISIBILITY_PRESET hidden)
flip_add_layers(^kernels/ OBJECT OpenMP::OpenMP_C)

# Both libraries are made of the same objects. The program links to the static one.
add_library(flip STATIC)
add_library(flip_shared SHARED)
set_target_properties(flip PROPERTIES EXPORT_NAME static)
set_target_properties(flip_shared PROPERTIES
  OUTPUT_NAME flip EXPORT_NAME shared VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(flip PUBLIC OpenMP::OpenMP_C m)
target_link_libraries(flip_shared PRIVATE OpenMP::OpenMP_C m)
target_link_options(flip_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

add_library(flip_default INTERFACE)
set_target_properties(flip_default PROPERTIES EXPORT_NAME flip)
if(BUILD_SHARED_LIBS)
  target_link_libraries(flip_default INTERFACE flip_shared)
else()
  target_link_libraries(flip_default INTERFACE flip)
endif()
add_library(flip::flip ALIAS flip_default)
add_library(flip::static ALIAS flip)
add_library(flip::shared ALIAS flip_shared)

function(flip_add_objects objects)
  target_sources(flip PRIVATE $<TARGET_OBJECTS:${objects}>)
  target_sources(flip_shared PRIVATE $<TARGET_OBJECTS:${objects}>)
endfunction()

foreach(layer ${layers})
  flip_add_objects(${layer})
endforeach()
foreach(library flip flip_shared)
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

file(GLOB_RECURSE simd_sources CONFIGURE_DEPENDS *_simd.c)

# Compiles every *_simd.c once more, for one instruction set.
function(flip_simd_build isa)
  add_library(flip_${isa} OBJECT ${simd_sources})
  target_compile_definitions(flip_${isa} PRIVATE FLIP_SIMD_${isa})
  target_compile_options(flip_${isa} PRIVATE ${ARGN})
  target_link_libraries(flip_${isa} PRIVATE OpenMP::OpenMP_C)
  flip_strict_warnings(flip_${isa})
  flip_add_objects(flip_${isa})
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
