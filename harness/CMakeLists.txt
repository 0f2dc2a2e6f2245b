find_package(PkgConfig REQUIRED)
pkg_check_modules(VK_FORMATS REQUIRED IMPORTED_TARGET jansson libxml-2.0 libzip)

# Every C file outside cli/ is part of one library, which the program and the tests link.
file(GLOB sources CONFIGURE_DEPENDS */*.c)
list(FILTER sources EXCLUDE REGEX "/cli/[^/]*$")
if(NOT VKCOSIM_FST_DIR)
  list(FILTER sources EXCLUDE REGEX "/fst[.]c$")
  list(APPEND sources without_fst.c)
endif()
add_library(vk_harness STATIC ${sources})
target_include_directories(vk_harness PUBLIC .)
target_compile_definitions(vk_harness PUBLIC _GNU_SOURCE VKCOSIM_VERSION="${PROJECT_VERSION}"
                           VK_DUMP_ENDING="${VK_DUMP_ENDING}")
set_source_files_properties(regress/plan.c PROPERTIES
                            COMPILE_DEFINITIONS VKCOSIM_SOURCE_VECTORS="${PROJECT_SOURCE_DIR}/vectors")
target_link_libraries(vk_harness PUBLIC vkcosim::model vk_fst PkgConfig::VK_FORMATS m ${CMAKE_DL_LIBS})
vk_warnings(vk_harness)
include(compile/glue.cmake)

# Our RTL as built-in DUTs: chip, package, and the parameters that select the package.
add_library(vk_rtl STATIC)
if(VKCOSIM_SYSTEMC)
  include(systemc/engine.cmake)
endif()
set(builtins "")
foreach(design "vk2c21;ssop28" "vk2c22;lqfp52" "vk2c22;lqfp48;-GLQFP48=1" "vk2c23;lqfp64"
               "vk2c23;lqfp48;-GLQFP48=1" "vkl076;ssop28" "vk1629;lqfp44")
  list(POP_FRONT design chip package)
  vk_add_dut(vk_rtl ${chip}_${package} CHIP ${chip} PACKAGE ${package} TOP ${chip} CLOCK 48000000
             SOURCES ${VK_RTL} ARGS ${design})
  if(VKCOSIM_SYSTEMC)
    vk_add_part(${chip}_${package} ${chip} ${design})
  endif()
  string(APPEND builtins "VK_BUILTIN(${chip}_${package})\n")
endforeach()
file(CONFIGURE OUTPUT builtin_duts.def CONTENT "${builtins}")
target_include_directories(vk_harness PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(vk_harness PRIVATE vk_rtl)

file(GLOB sources CONFIGURE_DEPENDS cli/*.c)
add_executable(vkcosim ${sources})
set_target_properties(vkcosim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(vkcosim PRIVATE vk_harness)
vk_warnings(vkcosim)
