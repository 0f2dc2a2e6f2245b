cmake_minimum_required(VERSION 3.21)
project(panel LANGUAGES CXX)
enable_testing()

find_package(vkcosim 0.1 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)

add_executable(panel panel.cpp)
target_link_libraries(panel PRIVATE vkcosim::systemc PkgConfig::SYSTEMC)
add_test(NAME panel COMMAND panel)
