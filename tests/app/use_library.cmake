# Builds and runs the example of the docs as another project would, with Qt out of reach.
# HOW is "installed" or "fetched"; SOURCE and BUILD are this project's folders.
set(work ${BUILD}/tests/library-${HOW})
function(run)
    execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

if(HOW STREQUAL "installed")
    file(REMOVE_RECURSE ${work})
    run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${work}/prefix)
    set(where -DCMAKE_PREFIX_PATH=${work}/prefix)
else()
    set(where -DSPANWISE_SOURCE=${SOURCE})
endif()
run(${CMAKE_COMMAND} -S ${SOURCE}/docs/example -B ${work}/build -G ${GENERATOR} ${where} -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON)
run(${CMAKE_COMMAND} --build ${work}/build)
run(${work}/build/example)
