find_package(PkgConfig REQUIRED)
pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

# Builds the sources as the Criterion program test_<name>, and gives it to CTest as <name>.
function(vk_add_suite name)
  add_executable(test_${name} ${ARGN})
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(test_${name} PRIVATE VK_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                             VK_BUILD_DIR="${PROJECT_BINARY_DIR}")
  # Criterion comes first, so that its main() wins over SystemC's.
  target_link_libraries(test_${name} PRIVATE PkgConfig::CRITERION vk_harness)
  add_test(NAME ${name} COMMAND test_${name} --jobs 2)
  # Without abort_on_error, Criterion passes a test that leaks. Its own .timeout leaks, too.
  set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT ASAN_OPTIONS=abort_on_error=1)
endfunction()

# A folder is one suite, unless it has a CMakeLists.txt of its own.
file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(REMOVE_ITEM folders support)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  elseif(sources)
    vk_add_suite(${folder} ${sources})
  endif()
endforeach()

# docs/rules.md is the output of 'vkcosim rules'.
add_test(NAME rules_page COMMAND sh -c "\"$0\" rules | diff -u \"$1\" -" $<TARGET_FILE:vkcosim>
                                 ${PROJECT_SOURCE_DIR}/docs/rules.md)
add_test(NAME layers COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
                             -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake)
