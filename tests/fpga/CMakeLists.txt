file(GLOB tops CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/fpga/*.sv)
file(GLOB board CONFIGURE_DEPENDS board.sv SB_PLL40_CORE.sv)

# The FPGA tops at their pads. -Wall makes the build their lint check too.
set(folder ${CMAKE_CURRENT_BINARY_DIR}/Vboard)
add_custom_command(
  OUTPUT ${folder}.cpp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
  COMMAND ${VERILATOR_BIN} --cc ${VK_OPTIMISE} --x-initial unique -Wall
          $<$<NOT:$<BOOL:${VKCOSIM_WERROR}>>:-Wno-fatal> --top-module board --Mdir ${folder}
          ${board} ${tops} ${VK_RTL}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DGLUE=${CMAKE_CURRENT_SOURCE_DIR}/board.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/join_sources.cmake
  DEPENDS ${board} ${tops} ${VK_RTL}
  COMMENT "Verilating the FPGA tops"
  COMMAND_EXPAND_LISTS VERBATIM)
set_source_files_properties(${folder}.cpp PROPERTIES COMPILE_OPTIONS -w INCLUDE_DIRECTORIES ${folder})
vk_add_suite(fpga ${folder}.cpp controller.c filter.c test_lcd_bus.c test_lcd_levels.c test_vk1629.c)
target_link_libraries(test_fpga PRIVATE vk_verilated)

# Latches arise in `proc`, the first step of synthesis, so this need not wait for the rest.
set(no_latches yosys -q -f "verilog -sv" -p "hierarchy -check" -p proc
    -p "select -assert-none t:$*latch* t:$sr")
add_test(NAME rtl_has_no_latches COMMAND ${no_latches} ${VK_RTL})
add_test(NAME latch_is_caught COMMAND ${no_latches} ${CMAKE_CURRENT_SOURCE_DIR}/latch.sv)
set_tests_properties(latch_is_caught PROPERTIES PASS_REGULAR_EXPRESSION "selection is not empty")

add_test(NAME fusesoc_core_lists_the_rtl
         COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/core_file.cmake
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
