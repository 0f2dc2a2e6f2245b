# One bug for each proof of each family: the file, a piece of its text, and what replaces it.

# SDA stays low after a START or STOP.
bug(vk2c2x sda vk_i2c_target.sv "Idle : Address;\n      sda_oe_o <= 1'b0;" "Idle : Address;")
# The controller's NACK is ignored.
bug(vkl076 sda vk_i2c_target.sv "(answered && sda)" "(1'b0)")
# DOUT stays low after STB rises.
bug(vk1629 dout vk1629_serial.sv "(!rst_ni || stb)" "(!rst_ni)")

# A write beyond the wrap address is kept.
bug(vk2c2x ram vk2c2x_memory.sv "(write_i && in_range)" "(write_i)")
# An address over 0x23 is taken as it is.
bug(vkl076 ram vkl076_memory.sv "address_i > Last ? '0 : address_i" "address_i")
# The pointer wraps after 0x0F.
bug(vk1629 ram vk1629_commands.sv "want_data_q <= !last_address" "want_data_q <= 1'b1")

# COM4..7 are selected together with COM0..3.
bug(vk2c2x select vk_lcd_levels.sv "com_i == 3'(c)" "com_i[1:0] == 2'(c)")
# COM0 stays selected.
bug(vkl076 select vk_lcd_levels.sv "com_i == 3'(c)" "c == 0 || com_i == 3'(c)")
# A GRID is not switched off.
bug(vk1629 select vk1629_scan.sv "8'd1 << grid_q : '0" "grid_o | 8'd1 << grid_q : grid_o")

# The second phase at 1/4 bias is mirrored as if at 1/3.
bug(vk2c2x levels vk_lcd_levels.sv "{4{ALT_TOP}} - AltHigh" "{4{3'd3}} - AltHigh")
# An unlit SEG at 1/2 bias has the level of a VK2C22.
bug(vkl076 levels vkl076.sv ".ALT_OFF(3'd1)" ".ALT_OFF(3'd2)")

# A counter runs on the clock instead of the tick.
bug(vk2c2x rest vk_lcd_blink.sv "else if (tick_i)" "else")
bug(vk1629 rest vk1629_scan.sv "else if (tick_i)" "else")
# The external clock counts by its level instead of its edge.
bug(vkl076 rest vkl076.sv "oscin && !oscin_q" "oscin")
