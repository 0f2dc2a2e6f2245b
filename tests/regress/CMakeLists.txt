file(GLOB sources CONFIGURE_DEPENDS *.c)
vk_add_suite(regress ${sources})
add_dependencies(test_regress vkcosim)

# planted.so is our VKL076 with the bugs of plant.cmake.
add_test(NAME regress_plant
         COMMAND ${CMAKE_COMMAND} -DVKCOSIM=$<TARGET_FILE:vkcosim> -DRTL=${PROJECT_SOURCE_DIR}/rtl
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/plant.cmake)
set_tests_properties(regress_plant PROPERTIES FIXTURES_SETUP planted)
set_tests_properties(regress PROPERTIES FIXTURES_REQUIRED planted)
