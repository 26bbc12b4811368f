# What cluster-scripts/conda-build needs to build and test hyperpack without root.
name: hyperpack
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake >=3.20
  - make
  - pkg-config
  - mpich
  - libboost-devel
  - libboost-mpi
  - fmt >=9
  - libhwy >=1.0.3
  - nlohmann_json
  - coin-or-clp >=1.17
  # CLP links a BLAS, which hyperpack does not use. The default, OpenBLAS, starts threads in every rank.
  - libblas=*=*netlib
  - libiconv
  - libzip >=1.5
  - pugixml >=1.10
  # CLP's pkg-config file names these
  - bzip2
  - zlib
  # for the Python package
  - python
  - pybind11
  # for the tests
  - gtest
  - gmock
  - benchmark
