# Other people's implementations, each built if its package is present.
set(memory_limit ${PROJECT_SOURCE_DIR}/kernels/base/control_groups.c)

find_package(Boost QUIET)
if(Boost_FOUND AND EXISTS ${Boost_INCLUDE_DIRS}/boost/geometry.hpp)
  flip_add_plugin(peers boost boost.cpp ${memory_limit})
  target_link_libraries(peers_boost PRIVATE Boost::boost)
else()
  message(STATUS "Boost.Geometry is missing, so its peer is not built")
endif()

if(TARGET PkgConfig::GEOS)
  flip_add_plugin(peers geos geos.c ${memory_limit})
  target_link_libraries(peers_geos PRIVATE PkgConfig::GEOS)
  flip_add_plugin(peers geos_triangulation geos_triangulation.c)
  target_link_libraries(peers_geos_triangulation PRIVATE PkgConfig::GEOS)
endif()

# The header came with CGAL 6.1. It gets every advantage that a user could give it, so this peer
# runs only on the kind of CPU that built it.
find_path(CGAL_HEADER_FOLDER CGAL/Frechet_distance.h)
if(CGAL_HEADER_FOLDER)
  add_library(flip_cgal INTERFACE)
  target_include_directories(flip_cgal SYSTEM INTERFACE ${CGAL_HEADER_FOLDER})
  target_compile_definitions(flip_cgal INTERFACE CGAL_DISABLE_GMP NDEBUG)
  target_compile_options(flip_cgal INTERFACE -O3 -march=native -ffp-contract=fast)
  flip_add_plugin(peers cgal cgal.cpp)
  target_link_libraries(peers_cgal PRIVATE flip_cgal)
else()
  message(STATUS "CGAL 6.1 or later is missing, so its peer is not built")
endif()
