# A stranger's project. CI builds it outside the checkout, in both ways.
cmake_minimum_required(VERSION 3.22)
project(example LANGUAGES CXX)

if(KRAJEWSKI_URL)
  include(FetchContent)
  FetchContent_Declare(krajewski GIT_REPOSITORY ${KRAJEWSKI_URL} GIT_TAG main)
  FetchContent_MakeAvailable(krajewski)
else()
  find_package(krajewski 1.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE krajewski::krajewski)
