set(example ${PROJECT_SOURCE_DIR}/examples/own-rtl)
set(vk2c21_files my_vk2c21.sv my_i2c.sv my_lcd_scan.sv)
set(vk1629_files my_vk1629.sv my_led_scan.sv)
file(GLOB glue ${PROJECT_SOURCE_DIR}/harness/dut/*.[ch]pp ${PROJECT_SOURCE_DIR}/harness/compile/*)

# Builds <name>.so before the suite.
function(add_plugin suite name chip top clock)
  cmake_parse_arguments(arg "" "" "SOURCES;ARGS" ${ARGN})
  add_custom_command(OUTPUT ${name}.so
                     COMMAND vkcosim dut --chip ${chip} --top ${top} --clock ${clock} -o ${name}.so
                             ${arg_ARGS} ${arg_SOURCES}
                     DEPENDS ${arg_SOURCES} ${glue} VERBATIM)
  target_sources(test_${suite} PRIVATE ${name}.so)
endfunction()

add_executable(plant plant.c bugs.c)
target_include_directories(plant PRIVATE ..)
target_compile_definitions(plant PRIVATE _GNU_SOURCE)

vk_add_suite(own_rtl test_second_design.c bugs.c verdicts.c)
target_compile_definitions(test_own_rtl PRIVATE SLOW=0)
foreach(design "vk2c21;8MHz" "vk1629;1MHz")
  list(POP_FRONT design chip clock)
  foreach(file IN LISTS ${chip}_files)
    add_custom_command(OUTPUT ${file} COMMAND plant ${example}/${file} ${file}
                       DEPENDS plant ${example}/${file} VERBATIM)
  endforeach()
  list(TRANSFORM ${chip}_files PREPEND ${example}/ OUTPUT_VARIABLE clean)
  list(TRANSFORM ${chip}_files PREPEND ${CMAKE_CURRENT_BINARY_DIR}/ OUTPUT_VARIABLE planted)
  add_plugin(own_rtl my_${chip} ${chip} my_${chip} ${clock} SOURCES ${clean})
  add_plugin(own_rtl planted_${chip} ${chip} my_${chip} ${clock} SOURCES ${planted})
endforeach()

if(VKCOSIM_SLOW_TESTS)
  vk_add_suite(own_rtl_slow test_second_design.c bugs.c verdicts.c)
  target_compile_definitions(test_own_rtl_slow PRIVATE SLOW=1)
  add_dependencies(test_own_rtl_slow test_own_rtl)
  vk_add_suite(third_design test_third_design.c verdicts.c)
  set_tests_properties(own_rtl_slow third_design PROPERTIES LABELS slow TIMEOUT 3000)
  foreach(design "vk2c21;21" "vk2c22;22" "vk2c23;23" "vkl076;76")
    list(POP_FRONT design chip number)
    add_plugin(third_design third_${chip} ${chip} third_lcd 6MHz
               SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/third_lcd.sv ARGS -GCHIP=${number})
  endforeach()
endif()
