# A user's project that takes vkcosim from git. URL and EXAMPLES come from check.sh.
cmake_minimum_required(VERSION 3.21)
project(fetch LANGUAGES C)
enable_testing()

include(FetchContent)
FetchContent_Declare(vkcosim GIT_REPOSITORY ${URL} GIT_TAG main)
FetchContent_MakeAvailable(vkcosim)

add_executable(test_display ${EXAMPLES}/firmware-test/test_display.c)
target_link_libraries(test_display PRIVATE vkcosim::model)
add_test(NAME display COMMAND test_display)

if(VKCOSIM_BENCH)
  vkcosim_add_test(NAME leds CHIP vk1629 TOP my_vk1629 CLOCK 1MHz
                   SOURCES ${EXAMPLES}/own-rtl/my_vk1629.sv DUT_ARGS -I ${EXAMPLES}/own-rtl
                   REGRESS_ARGS --seeds 2)
endif()
