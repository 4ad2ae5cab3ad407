set(CMAKE_AUTOMOC ON)

spanwise_layer(document USES spanwise_io Qt6::Widgets Qt6::Svg Qt6::OpenGL)
target_precompile_headers(spanwise_document PRIVATE <Eigen/Core> <QAction> <QApplication> <QBoxLayout> <QLabel>
                          <QMouseEvent> <QPainter> <QPainterPath> <QWidget> <map> <variant>)
spanwise_layer(style USES spanwise_document)
spanwise_layer(canvas USES spanwise_style)
spanwise_layer(patchview USES spanwise_style)
spanwise_layer(tools USES spanwise_canvas)
spanwise_layer(panels USES spanwise_tools)
spanwise_layer(lessons USES spanwise_tools)
spanwise_layer(window USES spanwise_panels spanwise_lessons spanwise_patchview)
foreach(layer style canvas patchview tools panels lessons window)
    target_precompile_headers(spanwise_${layer} REUSE_FROM spanwise_document)
endforeach()

# Without errno and traps to keep, the compiler can vectorise the loop over pixels.
set_source_files_properties(style/coverage_mask.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS "-O3;-fno-math-errno;-fno-trapping-math;-ffinite-math-only;-fno-signed-zeros")

file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*.svg
     ${PROJECT_SOURCE_DIR}/resources/*.spanwise ${PROJECT_SOURCE_DIR}/resources/*.json)
qt_add_resources(spanwise_style resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
