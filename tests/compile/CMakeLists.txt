vk_add_suite(compile test_dut_command.c)
add_dependencies(test_compile vkcosim)
