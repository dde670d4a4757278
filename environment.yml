# Everything that flipbench needs to build, run and test, from conda-forge alone and without root:
#   micromamba create -f environment.yml && micromamba activate flipbench
name: flipbench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - cxx-compiler
  - sysroot_linux-64 =2.28  # what is built then runs on the older nodes of a cluster too
  - cmake >=3.21
  - make
  - pkg-config
  - git
  - gnuplot
  - benchmark
  - libhwloc
  - libxml2-devel  # hwloc.pc asks for it
  - jansson
  - expat
  - libiconv
  - libutf8proc
  - gsl
  - geos
  - proj
  - valgrind
  # The peers
  - libboost-headers
  - cgal-cpp >=6.1
  # The tests
  - cmocka
  - python
  - numpy
  - scipy
