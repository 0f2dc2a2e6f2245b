// A VK2C2x with free inputs, under the rules that PROOF names. The macro CHIP is its top module.
// Yosys joins each hierconn wire to the signal of that name inside the chip.
module vk2c2x_proofs #(
    parameter     PROOF  = "",
    parameter     NAME   = "",
    parameter int LQFP48 = 0
) (
    input logic clk_i,
    input logic rst_ni,
    input logic osc_tick_i,
    input logic scl_i,
    input logic sda_i
);
  // From the datasheets.
  localparam bit Is21 = NAME == "vk2c21", Is22 = NAME == "vk2c22";
  localparam logic [6:0] Address = Is21 ? 7'h38 : Is22 ? 7'h3f : 7'h3e;
  localparam int Segs = Is21 ? 20 : Is22 ? 44 : 56;
  localparam logic [5:0] QuarterLast = Is21 ? 6'h09 : Is22 ? 6'h15 : 6'h1b;
  localparam logic [5:0] EighthLast = Is21 ? 6'h0f : Is22 ? 6'h15 : 6'h33;
  localparam int Bytes = EighthLast + 1;

  logic rst_n, ready, quiet, sda_oe, alt_bias;
  logic [11:0] com;
  logic [3*Segs-1:0] seg;

  (* hierconn *) wire \u_chip.u_core.u_i2c.scl , \u_chip.u_core.u_i2c.sda ;
  (* hierconn *) wire [1:0] \u_chip.u_core.u_i2c.state_q ;
  (* hierconn *) wire [3:0] \u_chip.u_core.u_i2c.bits_q ;
  (* hierconn *) wire [7:0] \u_chip.u_core.data ;
  (* hierconn *) wire \u_chip.u_core.eight_coms , \u_chip.u_core.scan_eight_coms ;
  (* hierconn *) wire \u_chip.u_core.u_memory.u_ram.write_i ;
  (* hierconn *) wire [5:0] \u_chip.u_core.u_memory.pointer_q ;
  (* hierconn *) wire [8*Bytes-1:0] \u_chip.u_core.u_memory.planes ;

  environment u_environment (
      .clk_i,
      .rst_ni,
      .rst_no (rst_n),
      .ready_o(ready)
  );

  `CHIP u_chip (
      .clk_i,
      .rst_ni      (rst_n),
      .osc_tick_i,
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
        .ADDRESS(Address)
    ) u_rules (
        .clk_i,
        .rst_ni   (rst_n),
        .ready_i  (ready),
        .scl_pin_i(scl_i),
        .sda_pin_i(sda_i),
        .sda_oe_i (sda_oe),
        .scl_i    (\u_chip.u_core.u_i2c.scl ),
        .sda_i    (\u_chip.u_core.u_i2c.sda ),
        .state_i  (\u_chip.u_core.u_i2c.state_q ),
        .bits_i   (\u_chip.u_core.u_i2c.bits_q ),
        .data_i   (\u_chip.u_core.data )
    );
  end else if (PROOF == "ram") begin : g_ram
    ram_rules #(
        .WORDS(Bytes),
        .WIDTH(8)
    ) u_rules (
        .clk_i,
        .ready_i  (ready),
        .write_i  (\u_chip.u_core.u_memory.u_ram.write_i ),
        .pointer_i(\u_chip.u_core.u_memory.pointer_q ),
        .last_i   (\u_chip.u_core.eight_coms ? EighthLast : QuarterLast),
        .data_i   (\u_chip.u_core.data ),
        .planes_i (\u_chip.u_core.u_memory.planes )
    );
  end else if (PROOF == "rest") begin : g_rest
    rest_rules #(
        .WIDTH (3),
        .CLOCKS(9)
    ) u_rules (
        .clk_i,
        .ready_i (ready),
        .tick_i  (osc_tick_i),
        .inputs_i({rst_n, scl_i, sda_i}),
        .active_i(sda_oe),
        .quiet_o (quiet)
    );
  end else begin : g_glass
    always_comb if (ready && Is22) assert (!\u_chip.u_core.scan_eight_coms );

    glass_rules #(
        .PROOF   (PROOF),
        .SEGS    (Segs),
        .ALT_TOP (Is22 ? 2 : 4),
        .ALT_OFF (2),
        .VLCD_SEG(Is22 && LQFP48 != 0 ? 39 : Segs - 1)
    ) u_rules (
        .ready_i     (ready),
        .alt_bias_i  (alt_bias),
        .eight_coms_i(\u_chip.u_core.scan_eight_coms ),
        .com_i       (com),
        .seg_i       (seg)
    );
  end
endmodule
