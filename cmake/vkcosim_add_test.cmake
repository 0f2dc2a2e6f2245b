# Adds a CTest test that runs the regression on your RTL.
#
#   vkcosim_add_test(NAME <name> CHIP <chip> [PACKAGE <package>] TOP <module> CLOCK <rate>
#                    SOURCES <file>... [DUT_ARGS <argument>...] [REGRESS_ARGS <argument>...])
#
# Relative paths start at the current source folder. The RTL is compiled by a fixture, <name>.build,
# on every run, so that a pass is never that of an older design, whichever included file changed.
function(vkcosim_add_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;CHIP;PACKAGE;TOP;CLOCK"
                        "SOURCES;DUT_ARGS;REGRESS_ARGS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "vkcosim_add_test: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  foreach(keyword NAME CHIP TOP CLOCK SOURCES)
    if(NOT DEFINED arg_${keyword})
      message(FATAL_ERROR "vkcosim_add_test: ${keyword} is missing")
    endif()
  endforeach()
  if(NOT TARGET vkcosim::vkcosim)
    message(FATAL_ERROR "vkcosim_add_test: this vkcosim has only the models; it needs VKCOSIM_BENCH=ON")
  endif()
  if(DEFINED arg_PACKAGE)
    list(PREPEND arg_DUT_ARGS --package ${arg_PACKAGE})
  endif()

  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${arg_NAME}")
  add_test(NAME "${arg_NAME}.build"
           COMMAND vkcosim::vkcosim dut --chip ${arg_CHIP} --top ${arg_TOP} --clock ${arg_CLOCK}
                   -o "${stem}.so" ${arg_SOURCES} ${arg_DUT_ARGS}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  add_test(NAME "${arg_NAME}"
           COMMAND vkcosim::vkcosim regress --dut "${stem}.so" --out "${stem}.results"
                   ${arg_REGRESS_ARGS}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties("${arg_NAME}.build" PROPERTIES FIXTURES_SETUP "${arg_NAME}")
  set_tests_properties("${arg_NAME}" PROPERTIES FIXTURES_REQUIRED "${arg_NAME}")
endfunction()
