# scripts/bench builds and runs these.
file(GLOB benchmarks CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS benchmarks)
    get_filename_component(name ${source} NAME_WE)
    add_executable(bench_${name} ${source})
    target_link_libraries(bench_${name} PRIVATE mvplab_app mvplab_warnings)
endforeach()
