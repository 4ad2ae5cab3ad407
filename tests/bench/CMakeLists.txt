find_package(benchmark REQUIRED)
find_path(OPENCASCADE_INCLUDE Geom2d_BSplineCurve.hxx PATH_SUFFIXES opencascade REQUIRED)
foreach(library TKernel TKMath TKG2d TKGeomBase sisl)
    find_library(PEER_${library} ${library} REQUIRED)
    list(APPEND peers ${PEER_${library}})
endforeach()

add_library(bench_support STATIC targets.cpp)
target_link_libraries(bench_support PUBLIC spanwise_io benchmark::benchmark)

# Only this program links the peers.
add_executable(conversion_bench conversion_bench.cpp peers.cpp)
target_include_directories(conversion_bench SYSTEM PRIVATE ${OPENCASCADE_INCLUDE})
target_link_libraries(conversion_bench PRIVATE bench_support ${peers})
target_compile_definitions(conversion_bench PRIVATE CLI_PROGRAM="$<TARGET_FILE:spanwise-cli>")
add_dependencies(conversion_bench spanwise-cli)

add_executable(editor_bench editor_bench.cpp)
target_link_libraries(editor_bench PRIVATE bench_support ui_support)
