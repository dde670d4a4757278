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
