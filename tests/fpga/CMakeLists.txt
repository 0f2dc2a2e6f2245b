file(GLOB core CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.sv)
file(GLOB tops CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/fpga/*.sv)

# The FPGA tops at their pads. -Wall makes the build their lint check too.
add_library(fpga_board STATIC board.cpp)
verilate(fpga_board SOURCES board.sv SB_PLL40_CORE.sv ${core} ${tops} TOP_MODULE board PREFIX Vboard
         VERILATOR_ARGS -Wall --x-initial unique)
vk_add_suite(fpga controller.c filter.c test_lcd_bus.c test_lcd_levels.c test_vk1629.c)
target_link_libraries(test_fpga PRIVATE fpga_board Threads::Threads)

# Latches arise in `proc`, the first step of synthesis, so this need not wait for the rest.
set(no_latches yosys -q -f "verilog -sv" -p "hierarchy -check" -p proc
    -p "select -assert-none t:$*latch* t:$sr")
add_test(NAME rtl_has_no_latches COMMAND ${no_latches} ${core})
add_test(NAME latch_is_caught COMMAND ${no_latches} ${CMAKE_CURRENT_SOURCE_DIR}/latch.sv)
set_tests_properties(latch_is_caught PROPERTIES PASS_REGULAR_EXPRESSION "selection is not empty")

add_test(NAME fusesoc_core_lists_the_rtl
         COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/core_file.cmake
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
