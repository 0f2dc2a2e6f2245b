// Gives a design with other port names and an inout SDA the ports that the bench drives.
module lcd_chip_wrapper (
    input  wire        clk_i, rst_ni, scl_i, sda_i,
    output wire        sda_oe_o,
    output wire [11:0] com_o,
    output wire [59:0] seg_o
);
  tri1 sda;
  assign sda = sda_i ? 1'bz : 1'b0;
  // A low line does not say who pulls it, so take the pad's enable from inside.
  assign sda_oe_o = chip.pull_sda;

  lcd_chip chip (.OSC(clk_i), .POR(!rst_ni), .SCL(scl_i), .SDA(sda), .COM(com_o), .SEG(seg_o));
endmodule
