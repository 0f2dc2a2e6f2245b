# './dev bench' builds and runs this; it is no part of the tests.
add_executable(benchmark EXCLUDE_FROM_ALL main.c measure.c workloads.c)
target_link_libraries(benchmark PRIVATE vk_harness)
target_compile_definitions(benchmark PRIVATE VK_PROGRAM="$<TARGET_FILE:vkcosim>")
add_dependencies(benchmark vkcosim)
foreach(chip vk2c21 vk2c22 vk2c23 vkl076 vk1629)
  vk_add_dut(benchmark bare_${chip} CHIP ${chip} TOP ${chip} SOURCES ${VK_RTL}
             GLUE ${CMAKE_CURRENT_SOURCE_DIR}/bare.cpp)
endforeach()
