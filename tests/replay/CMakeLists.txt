file(GLOB sources CONFIGURE_DEPENDS *.c)
vk_add_suite(replay ${sources})
add_dependencies(test_replay vkcosim)
