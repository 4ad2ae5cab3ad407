cmake_minimum_required(VERSION 3.24)
project(Example CXX)

if(SPANWISE_SOURCE)
    include(FetchContent)
    FetchContent_Declare(Spanwise SOURCE_DIR ${SPANWISE_SOURCE}) # Or GIT_REPOSITORY and GIT_TAG.
    FetchContent_MakeAvailable(Spanwise)
else()
    find_package(Spanwise 1.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE Spanwise::geometry)
