# The targets fpga and fpga-<chip>: a bitstream in <build>/fpga, with its size and speed.
# The targets netlist and netlist-<chip>: the regression on the synthesised core.
file(GLOB board CONFIGURE_DEPENDS *.sv)
set(pins ${CMAKE_CURRENT_SOURCE_DIR}/hx8k_breakout.pcf)
set(out ${PROJECT_BINARY_DIR}/fpga)
set(nextpnr nextpnr-ice40 --quiet --hx8k --package ct256)
file(MAKE_DIRECTORY ${out})

find_file(VKCOSIM_ICE40_CELLS share/yosys/ice40/cells_sim.v DOC "Yosys's models of the iCE40 cells")

add_custom_target(fpga)
add_custom_target(netlist)
foreach(chip vk2c21 vk2c22 vk2c23 vkl076 vk1629)
  # nextpnr fails when timing does not close.
  add_custom_command(
    OUTPUT ${out}/${chip}.bin ${out}/${chip}.report.json
    COMMAND yosys -q -w "tri-state" -l ${chip}.yosys.log
            -p "synth_ice40 -top ${chip}_fpga -json ${chip}.json" ${VK_RTL} ${board}
    COMMAND ${nextpnr} --json ${chip}.json --pcf ${pins} --freq 48 --asc ${chip}.asc
            --log ${chip}.nextpnr.log --report ${chip}.report.json
    COMMAND icepack ${chip}.asc ${chip}.bin
    DEPENDS ${VK_RTL} ${board} ${pins}
    WORKING_DIRECTORY ${out}
    COMMENT "Building fpga/${chip}.bin"
    VERBATIM)
  # The core alone, as a user would place it: the RAM probe is left unconnected.
  add_custom_command(
    OUTPUT ${out}/${chip}.core.report.json
    COMMAND yosys -q -p "hierarchy -top ${chip}" -p "delete -output ${chip}/probe_data_o"
            -p "synth_ice40 -top ${chip} -json ${chip}.core.json" ${VK_RTL}
    COMMAND ${nextpnr} --json ${chip}.core.json --pcf ${pins} --pcf-allow-unconstrained --pack-only
            --report ${chip}.core.report.json 2> ${chip}.core.log
    DEPENDS ${VK_RTL}
    WORKING_DIRECTORY ${out}
    COMMENT "Counting the cells of ${chip}"
    VERBATIM)
  add_custom_target(
    fpga-${chip}
    COMMAND ${CMAKE_COMMAND} -DCHIP=${chip} -P ${CMAKE_CURRENT_SOURCE_DIR}/summary.cmake
    DEPENDS ${out}/${chip}.bin ${out}/${chip}.core.report.json
    WORKING_DIRECTORY ${out}
    VERBATIM)
  add_dependencies(fpga fpga-${chip})

  # Here the probe stays, so that RAM is compared too. Split nets simulate faster.
  add_custom_command(
    OUTPUT ${out}/${chip}.netlist.so
    COMMAND yosys -q -p "synth_ice40 -top ${chip}" -p splitnets -p "opt_clean -purge"
            -p "write_verilog -noattr ${chip}.netlist.v" ${VK_RTL}
    COMMAND vkcosim dut --chip ${chip} --top ${chip} --clock 48MHz -o ${chip}.netlist.so
            -DNO_ICE40_DEFAULT_ASSIGNMENTS ${chip}.netlist.v ${VKCOSIM_ICE40_CELLS}
    DEPENDS ${VK_RTL} vkcosim
    WORKING_DIRECTORY ${out}
    COMMENT "Compiling the netlist of ${chip}"
    VERBATIM)
  add_custom_target(
    netlist-${chip}
    COMMAND vkcosim regress --dut ${out}/${chip}.netlist.so --match exact
    DEPENDS ${out}/${chip}.netlist.so
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    USES_TERMINAL VERBATIM)
  add_dependencies(netlist netlist-${chip})
endforeach()
