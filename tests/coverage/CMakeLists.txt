# The program behind `./dev coverage`. Every build compiles it; only one with VKCOSIM_COVERAGE has
# the counting model and RTL to link it with.
option(VKCOSIM_COVERAGE "Count the lines of the model, and build vk-coverage" OFF)

add_library(vk_coverage OBJECT main.c model_lines.c rtl_counts.c)
target_compile_definitions(vk_coverage PRIVATE VK_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           VK_BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(vk_coverage PUBLIC vk_harness)
vk_warnings(vk_coverage)
if(NOT VKCOSIM_COVERAGE)
  return()
endif()

get_target_property(model vkcosim::model ALIASED_TARGET)
target_compile_options(${model} PRIVATE --coverage -O0)
target_link_options(${model} INTERFACE --coverage)

add_executable(vk-coverage take_counts.cpp ${VERILATOR_ROOT}/include/verilated_cov.cpp)
target_link_libraries(vk-coverage PRIVATE vk_coverage)
target_compile_options(vk-coverage PRIVATE -O1)
# Tells the glue that the counters are not state, or no clock would be skipped.
target_compile_definitions(vk-coverage PRIVATE VM_COVERAGE=1)
foreach(design "vk2c21;ssop28" "vk2c22;lqfp52" "vk2c23;lqfp64" "vkl076;ssop28" "vk1629;lqfp44")
  list(POP_FRONT design chip package)
  vk_add_dut(vk-coverage counting_${chip} CHIP ${chip} PACKAGE ${package} TOP ${chip} CLOCK 48000000
             SOURCES ${VK_RTL} ARGS --coverage-line --coverage-toggle --coverage-max-width 1024)
endforeach()
