file(GLOB sources CONFIGURE_DEPENDS *.c)
vk_add_suite(warn ${sources} ../lockstep/faulty.c)
add_dependencies(test_warn vkcosim)
