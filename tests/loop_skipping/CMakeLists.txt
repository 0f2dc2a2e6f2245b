vk_add_suite(loop_skipping test_loop_skipping.c)
vk_add_dut(test_loop_skipping restless CHIP vk1629 PACKAGE lqfp44 TOP restless CLOCK 48000000
           SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/restless.sv)
