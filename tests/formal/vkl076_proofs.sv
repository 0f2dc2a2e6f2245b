// VKL076 with free inputs, under the rules that PROOF names.
// Yosys joins each hierconn wire to the signal of that name inside the chip.
module vkl076_proofs #(
    parameter PROOF = ""
) (
    input logic clk_i,
    input logic rst_ni,
    input logic osc_tick_i,
    input logic oscin_i,
    input logic scl_i,
    input logic sda_i
);
  logic rst_n, ready, quiet, sda_oe, alt_bias;
  logic [11:0] com;
  logic [56:0] seg;

  (* hierconn *) wire \u_chip.u_i2c.scl , \u_chip.u_i2c.sda ;
  (* hierconn *) wire [1:0] \u_chip.u_i2c.state_q ;
  (* hierconn *) wire [3:0] \u_chip.u_i2c.bits_q ;
  (* hierconn *) wire [7:0] \u_chip.data ;
  (* hierconn *) wire \u_chip.u_memory.u_ram.write_i ;
  (* hierconn *) wire [5:0] \u_chip.u_memory.pointer_q ;
  (* hierconn *) wire [143:0] \u_chip.u_memory.planes ;

  environment u_environment (
      .clk_i,
      .rst_ni,
      .rst_no (rst_n),
      .ready_o(ready)
  );

  vkl076 u_chip (
      .clk_i,
      .rst_ni      (rst_n),
      .osc_tick_i,
      .oscin_i,
      .scl_i,
      .sda_i,
      .sda_oe_o    (sda_oe),
      .com_o       (com),
      .seg_o       (seg),
      .alt_bias_o  (alt_bias),
      .probe_addr_i(6'd0),
      .quiet_i     (quiet)
  );

  if (PROOF == "sda") begin : g_sda
    sda_rules #(
        .ADDRESS(7'h3e)
    ) u_rules (
        .clk_i,
        .rst_ni   (rst_n),
        .ready_i  (ready),
        .scl_pin_i(scl_i),
        .sda_pin_i(sda_i),
        .sda_oe_i (sda_oe),
        .scl_i    (\u_chip.u_i2c.scl ),
        .sda_i    (\u_chip.u_i2c.sda ),
        .state_i  (\u_chip.u_i2c.state_q ),
        .bits_i   (\u_chip.u_i2c.bits_q ),
        .data_i   (\u_chip.data )
    );
  end else if (PROOF == "ram") begin : g_ram
    logic [3:0] nibble;  // the first bit on the wire is COM0

    assign nibble = \u_chip.data [3:0];

    // Here the pointer itself never leaves the RAM.
    always_comb if (ready) assert (\u_chip.u_memory.pointer_q <= 6'h23);

    ram_rules #(
        .WORDS(36),
        .WIDTH(4)
    ) u_rules (
        .clk_i,
        .ready_i  (ready),
        .write_i  (\u_chip.u_memory.u_ram.write_i ),
        .pointer_i(\u_chip.u_memory.pointer_q ),
        .last_i   (6'h23),
        .data_i   ({nibble[0], nibble[1], nibble[2], nibble[3]}),
        .planes_i (\u_chip.u_memory.planes )
    );
  end else if (PROOF == "rest") begin : g_rest
    rest_rules #(
        .WIDTH (4),
        .CLOCKS(9)
    ) u_rules (
        .clk_i,
        .ready_i (ready),
        .tick_i  (osc_tick_i),
        .inputs_i({rst_n, oscin_i, scl_i, sda_i}),
        .active_i(sda_oe),
        .quiet_o (quiet)
    );
  end else begin : g_glass
    glass_rules #(
        .PROOF  (PROOF),
        .SEGS   (19),
        .ALT_TOP(2),
        .ALT_OFF(1)
    ) u_rules (
        .ready_i     (ready),
        .alt_bias_i  (alt_bias),
        .eight_coms_i(1'b0),
        .com_i       (com),
        .seg_i       (seg)
    );
  end
endmodule
