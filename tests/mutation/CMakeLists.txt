# The program behind `./dev mutate`. It is not a CTest test: it runs for minutes.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(vk-mutate ${sources})
target_compile_definitions(vk-mutate PRIVATE VK_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           VK_BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(vk-mutate PRIVATE vk_harness)
vk_warnings(vk-mutate)
