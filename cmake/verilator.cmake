# Finds Verilator, and builds the FST library that it ships as the target vk_fst.
find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

set(fst ${VERILATOR_ROOT}/include/gtkwave)
add_library(vk_fst STATIC ${fst}/fstapi.c ${fst}/fastlz.c ${fst}/lz4.c)
target_compile_definitions(vk_fst PRIVATE FST_CONFIG_INCLUDE="fst_config.h" _GNU_SOURCE)
target_compile_options(vk_fst PRIVATE -w)
target_include_directories(vk_fst SYSTEM PUBLIC ${fst})
target_link_libraries(vk_fst PUBLIC ZLIB::ZLIB Threads::Threads)
