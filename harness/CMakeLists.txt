find_package(PkgConfig REQUIRED)
pkg_check_modules(VK_FORMATS REQUIRED IMPORTED_TARGET jansson libxml-2.0 libzip)

# Every C file outside cli/ is part of one library, which the program and the tests link.
file(GLOB sources CONFIGURE_DEPENDS */*.c)
list(FILTER sources EXCLUDE REGEX "/cli/[^/]*$")
add_library(vk_harness STATIC ${sources})
target_include_directories(vk_harness PUBLIC .)
target_compile_definitions(vk_harness PUBLIC _GNU_SOURCE VKCOSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(vk_harness PUBLIC vk_fst PkgConfig::VK_FORMATS m ${CMAKE_DL_LIBS})
vk_warnings(vk_harness)
