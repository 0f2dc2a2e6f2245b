cmake_minimum_required(VERSION 3.21)
project(firmware_test LANGUAGES C)
enable_testing()

find_package(vkcosim 0.1 REQUIRED)
add_executable(test_display test_display.c)
target_link_libraries(test_display PRIVATE vkcosim::model)
add_test(NAME display COMMAND test_display)
