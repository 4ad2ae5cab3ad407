# The geometry is one library of several folders. Only the headers under include/ are public.
add_library(spanwise_geometry STATIC)
add_library(Spanwise::geometry ALIAS spanwise_geometry)
target_compile_features(spanwise_geometry PUBLIC cxx_std_20)
target_link_libraries(spanwise_geometry PUBLIC Eigen3::Eigen PkgConfig::GMPXX)

spanwise_layer(base OBJECT LINKS Eigen3::Eigen PkgConfig::GMPXX)
spanwise_layer(matrix OBJECT USES base)
spanwise_layer(curve OBJECT USES matrix)
spanwise_layer(shaping OBJECT USES curve)
spanwise_layer(patch OBJECT USES curve)
foreach(part base matrix curve shaping patch)
    target_include_directories(spanwise_${part} PUBLIC ${part}/include)
    target_sources(spanwise_geometry PRIVATE $<TARGET_OBJECTS:spanwise_${part}>)
    target_include_directories(spanwise_geometry PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${part}/include>)
endforeach()
get_target_property(folders spanwise_patch SPANWISE_FOLDERS)
set_target_properties(spanwise_geometry PROPERTIES SPANWISE_FOLDERS "${folders};core/shaping")
set(common_headers <Eigen/Core> <algorithm> <map> <memory> <sstream> <vector>)
target_precompile_headers(spanwise_curve PRIVATE ${common_headers})
target_precompile_headers(spanwise_shaping REUSE_FROM spanwise_curve)
target_precompile_headers(spanwise_patch REUSE_FROM spanwise_curve)

# The kernels may fuse multiplications with additions; Clang does so alike in all of them only with "on". They pass no
# vector between functions, so GCC's warning about how that would be done does not apply. GCC would merge identical
# code for arrays of different lengths, and then warn falsely about their bounds.
set(kernels curve/detail/span_kernels.cpp curve/detail/point_kernels.cpp patch/detail/strip_kernel.cpp)
spanwise_tune(FILES ${kernels} OPTIONS -ffp-contract=$<IF:$<CXX_COMPILER_ID:GNU>,fast,on> -Wno-psabi
              $<$<CXX_COMPILER_ID:GNU>:-fno-ipa-icf> $<$<CONFIG:Release>:-O3>)

# Constructors move in what was only just written, word by word. Loading two words at once then stalls the processor.
spanwise_tune(FILES curve/types/control_points.cpp curve/types/curves.cpp curve/types/knot_vector.cpp OPTIONS -fno-tree-slp-vectorize)

# A test links another build of this file in its place, which needs it to be an object of its own.
set_source_files_properties(curve/joins/smooth.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Instrumenting or optimising the unrolled kernels would take minutes.
if(SPANWISE_QUICK_BUILD OR SPANWISE_FUZZ)
    set_property(SOURCE ${kernels} PROPERTY COMPILE_DEFINITIONS UNROLLED=)
endif()

if(SPANWISE_PROGRAMS)
    spanwise_layer(scene LINKS Spanwise::geometry)
    spanwise_layer(operations USES scene)
    spanwise_layer(explain USES scene)
    # A quick build optimises these less than the geometry, so they cannot share its precompiled header.
    target_precompile_headers(spanwise_scene PRIVATE ${common_headers})
    target_precompile_headers(spanwise_operations REUSE_FROM spanwise_scene)
    target_precompile_headers(spanwise_explain REUSE_FROM spanwise_scene)
    spanwise_layer(io USES operations explain LINKS Qt6::Core Iconv::Iconv)
    target_precompile_headers(spanwise_io PRIVATE <Eigen/Core> <QString> <QStringList> <QJsonObject> <QIODevice>)
endif()
