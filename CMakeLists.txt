cmake_minimum_required(VERSION 3.21)
project(vkcosim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Co-verification bench for five Vinka display drivers")

option(VKCOSIM_BENCH "Build the bench; without it, only the model library" ON)
option(VKCOSIM_SYSTEMC "Build the SystemC engine and modules" ON)
option(VKCOSIM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(VKCOSIM_SLOW_TESTS "Add the tests labelled slow" OFF)
option(VKCOSIM_SANITIZE "Build with ASan and UBSan" OFF)
option(VKCOSIM_WERROR "Treat warnings in the source as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(VKCOSIM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g1 -O1)
  add_link_options(-fsanitize=address,undefined)
endif()

# Turns the warnings on for one of our own targets.
function(vk_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
                         $<$<BOOL:${VKCOSIM_WERROR}>:-Werror>)
endfunction()

add_subdirectory(refmodel)
if(VKCOSIM_BENCH)
  include(cmake/verilator.cmake)
  add_subdirectory(harness)
  if(EXISTS ${PROJECT_SOURCE_DIR}/rtl/fpga/CMakeLists.txt)
    add_subdirectory(rtl/fpga)
  endif()
  if(VKCOSIM_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
include(cmake/install.cmake OPTIONAL)
