# Prints one line on CHIP from nextpnr's reports in the working directory.
file(READ ${CHIP}.core.report.json core)
file(READ ${CHIP}.report.json top)
string(JSON core_cells GET "${core}" utilization ICESTORM_LC used)
string(JSON top_cells GET "${top}" utilization ICESTORM_LC used)
string(JSON clock MEMBER "${top}" fmax 0)
string(JSON fmax GET "${top}" fmax "${clock}" achieved)
string(REGEX MATCH "^[0-9]+(\\.[0-9])?" fmax ${fmax})
message("${CHIP}: ${core_cells} logic cells in the core, ${top_cells} with the FPGA top, "
        "Fmax ${fmax} MHz: ${CMAKE_CURRENT_BINARY_DIR}/${CHIP}.bin")
