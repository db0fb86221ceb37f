# All that building and testing need, without root. micromamba, mamba and conda read this file:
#
#     micromamba create -f environment.yml
#     micromamba activate krajewski
name: krajewski
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The program and the library
  - c-compiler
  - cxx-compiler
  - cmake
  - ninja
  - pkg-config
  - git
  - nauty
  - tbb-devel
  - xxhash
  - libhwy
  - fmt
  - gmp
  - cli11
  - nlohmann_json
  # Runs on several machines
  - openmpi
  # The Python package, and its notebook
  - python
  - pip
  - pybind11
  - scikit-build-core
  - numpy
  - pandas
  - ipykernel
  - nbclient
  - notebook
  # Tests and benchmarks
  - gtest
  - gmock
  - rapidcheck
  - benchmark
  - time
  - pytest
  - ruff
  - mypy
