// The five FPGA tops with their pull-ups, so that one Verilator build serves all tests.
// Only the chosen top has a clock. LCD pins have pull-ups too, which show when one floats.
module board (
    input  logic        clk_i,
    input  logic [ 2:0] chip_i,
    input  logic        stb_i,
    input  logic        clock_i,  // SCL or CLK
    input  logic        data_i,   // the controller's side of SDA, or of DIN and DOUT joined
    input  logic [ 3:0] k_i,
    output logic        data_o,   // that line
    output logic [63:0] pins_o    // COMs or GRIDs, then the SEGs
);
  logic [4:0] clk;
  tri1 sda21, sda22, sda23, sda76, dio;
  tri1 [3:0] com21, com22, com23, com76;
  tri1 [19:0] seg21;
  tri1 [43:0] seg22;
  tri1 [55:0] seg23;
  tri1 [18:0] seg76;
  logic [15:0] seg;
  logic [7:0] grid;

  assign clk   = 5'(clk_i) << chip_i;
  assign sda21 = data_i ? 1'bz : 1'b0;
  assign sda22 = data_i ? 1'bz : 1'b0;
  assign sda23 = data_i ? 1'bz : 1'b0;
  assign sda76 = data_i ? 1'bz : 1'b0;
  assign dio   = data_i ? 1'bz : 1'b0;

  vk2c21_fpga u_vk2c21 (
      .clk_12mhz_i(clk[0]),
      .scl_i      (clock_i),
      .sda_io     (sda21),
      .com_o      (com21),
      .seg_o      (seg21)
  );

  vk2c22_fpga u_vk2c22 (
      .clk_12mhz_i(clk[1]),
      .scl_i      (clock_i),
      .sda_io     (sda22),
      .com_o      (com22),
      .seg_o      (seg22)
  );

  vk2c23_fpga u_vk2c23 (
      .clk_12mhz_i(clk[2]),
      .scl_i      (clock_i),
      .sda_io     (sda23),
      .com_o      (com23),
      .seg_o      (seg23)
  );

  vkl076_fpga u_vkl076 (
      .clk_12mhz_i(clk[3]),
      .scl_i      (clock_i),
      .sda_io     (sda76),
      .com_o      (com76),
      .seg_o      (seg76)
  );

  vk1629_fpga u_vk1629 (
      .clk_12mhz_i(clk[4]),
      .stb_i,
      .sclk_i     (clock_i),
      .din_i      (dio),
      .dout_o     (dio),
      .k_i,
      .seg_o      (seg),
      .grid_o     (grid)
  );

  always_comb begin
    case (chip_i)
      3'd0:    {data_o, pins_o} = {sda21, 64'({seg21, com21})};
      3'd1:    {data_o, pins_o} = {sda22, 64'({seg22, com22})};
      3'd2:    {data_o, pins_o} = {sda23, 64'({seg23, com23})};
      3'd3:    {data_o, pins_o} = {sda76, 64'({seg76, com76})};
      default: {data_o, pins_o} = {dio, 64'({seg, grid})};
    endcase
  end
endmodule
