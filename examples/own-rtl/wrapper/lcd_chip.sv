// The same VK2C21 as it would be taped out: its own port names and a bidirectional SDA pad.
module lcd_chip (
    input  wire             OSC,
    input  wire             POR,
    input  wire             SCL,
    inout  wire             SDA,
    output wire [3:0][2:0]  COM,
    output wire [19:0][2:0] SEG
);
  wire pull_sda;
  assign SDA = pull_sda ? 1'b0 : 1'bz;

  my_vk2c21 core (
      .clk_i(OSC), .rst_ni(!POR), .scl_i(SCL), .sda_i(SDA), .sda_oe_o(pull_sda),
      .com_o(COM), .seg_o(SEG)
  );
endmodule
