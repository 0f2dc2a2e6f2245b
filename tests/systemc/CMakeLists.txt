if(NOT VKCOSIM_SYSTEMC)
  vk_add_suite(systemc test_absent.c)
  add_dependencies(test_systemc vkcosim)
  return()
endif()

vk_add_suite(systemc test_command.c test_corners.c test_engines.c test_wires.c test_modules.cpp
             stopwatch.c)
add_dependencies(test_systemc vkcosim)
target_link_libraries(test_systemc PRIVATE vkcosim::systemc PkgConfig::VK_SYSTEMC)
set_source_files_properties(test_modules.cpp PROPERTIES COMPILE_OPTIONS -O0)

# Our I2C designs as they are built for a slow clock, and a design with an oscillator of its own.
foreach(design "vk2c21;ssop28" "vk2c22;lqfp52" "vk2c23;lqfp64" "vkl076;ssop28")
  list(POP_FRONT design chip package)
  vk_add_dut(test_systemc slow_${chip} CHIP ${chip} PACKAGE ${package} TOP ${chip} CLOCK 5000000
             SOURCES ${VK_RTL} ARGS -GCLK_HZ=5000000)
endforeach()
file(GLOB own_rtl ${PROJECT_SOURCE_DIR}/examples/own-rtl/*.sv)
vk_add_dut(test_systemc my_vk2c21 CHIP vk2c21 PACKAGE ssop28 TOP my_vk2c21 CLOCK 8000000
           SOURCES ${own_rtl})

add_executable(systemc_example ${PROJECT_SOURCE_DIR}/examples/systemc/panel.cpp)
target_link_libraries(systemc_example PRIVATE vkcosim::systemc PkgConfig::VK_SYSTEMC)
target_compile_options(systemc_example PRIVATE -O0)
vk_warnings(systemc_example)
add_test(NAME systemc_example COMMAND systemc_example)

if(VKCOSIM_SLOW_TESTS)
  # The regression, random tests included, at the corners of the edges and of the oscillator.
  foreach(corner "slow_edges;--rise=300ns;--fall=300ns;--jitter=5ns"
                 "fast_oscillator;--rise=300ns;--fall=1ns;--osc-error=8%"
                 "slow_oscillator;--rise=1ns;--fall=300ns;--osc-error=-8%")
    list(POP_FRONT corner name)
    add_test(NAME systemc_${name} COMMAND vkcosim regress --engine systemc --seeds 2 ${corner})
    set_tests_properties(systemc_${name} PROPERTIES LABELS slow TIMEOUT 1800)
  endforeach()
endif()
