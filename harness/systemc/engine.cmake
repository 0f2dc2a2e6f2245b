# Adds the SystemC engine to vk_harness.
pkg_check_modules(VK_SYSTEMC IMPORTED_TARGET GLOBAL systemc)
if(NOT VK_SYSTEMC_FOUND)
  message(FATAL_ERROR "pkg-config finds no SystemC. Install it (libsystemc-dev on Debian), or "
                      "configure with -DVKCOSIM_SYSTEMC=OFF.")
endif()

add_library(vk_systemc OBJECT systemc/board.cpp systemc/engine.cpp systemc/part.cpp)
add_library(vk_rtl_systemc OBJECT)
foreach(target vk_systemc vk_rtl_systemc)
  target_include_directories(${target} PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${target} PRIVATE vkcosim::systemc PkgConfig::VK_SYSTEMC)
  target_sources(vk_harness PRIVATE $<TARGET_OBJECTS:${target}>)
endforeach()
vk_warnings(vk_systemc)
target_compile_options(vk_rtl_systemc PRIVATE -fno-access-control -O1)
target_compile_definitions(vk_harness PUBLIC VKCOSIM_SYSTEMC)
target_link_libraries(vk_harness PRIVATE PkgConfig::VK_SYSTEMC)
# A program that leaves the engine out has no sc_main. Debian's GCC implies this option; clang does not.
target_link_options(vk_harness INTERFACE LINKER:--as-needed)

# Verilates one of our designs with --sc, as the twin of the built-in DUT `symbol`.
function(vk_add_part symbol top)
  vk_verilate(vk_rtl_systemc ${symbol}_sc GLUE ${PROJECT_SOURCE_DIR}/harness/systemc/glue.cpp
              TOP ${top} SOURCES ${VK_RTL} ARGS --sc ${ARGN} DEFINITIONS VK_SYMBOL=${symbol}_part
              ENV SYSTEMC_INCLUDE=${VK_SYSTEMC_INCLUDEDIR} SYSTEMC_LIBDIR=${VK_SYSTEMC_PREFIX}/lib)
endfunction()
