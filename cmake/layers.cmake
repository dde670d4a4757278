# The layers, lowest first. Each is a target named for its folder, such as flip_kernels_base, and
# may use only those before it. scripts/check-layers reads this list.
set(flip_layers
  kernels/base kernels/geometry kernels/search kernels/engines kernels/problems kernels/collections
  generators
  harness/base harness/catalogue harness/input harness/results harness/measure harness/analysis
  harness/run harness/report harness/commands)

# Adds the layers that match PATTERN, each on top of the last, and lists their targets in `layers`.
function(flip_add_layers pattern kind below)
  list(FILTER flip_layers INCLUDE REGEX ${pattern})
  set(layers "")
  foreach(folder ${flip_layers})
    string(REPLACE "/" "_" layer flip_${folder})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS
         ${PROJECT_SOURCE_DIR}/${folder}/*.c ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.c$")
    add_library(${layer} ${kind} ${sources})
    target_link_libraries(${layer} PUBLIC ${below})
    flip_strict_warnings(${layer})
    list(APPEND layers ${layer})
    set(below ${layer})
  endforeach()
  set(layers ${layers} PARENT_SCOPE)
endfunction()
