target_link_libraries(harness PUBLIC PkgConfig::GEOS PkgConfig::PROJ)
