// A netlist of mutants as the bench uses it, for proofs of equivalence. It is reset for 16 clocks
// from any state, and after that its inputs do anything at all. `CHIP is the chip's module.
module environment (
    input  logic         clk_i,
    input  logic         tick_i,
    input  logic [  6:0] lines_i,
    input  logic [  5:0] probe_addr_i,
    output logic [192:0] outputs_o
);
  logic [8:0] mutant;  // tied by the proof's script
  logic [4:0] age_q = '0;
  logic running, pull;
  logic [ 11:0] rows;
  logic [167:0] segs;
  logic [  3:0] vlcd_step;
  logic [  7:0] probe_data;

  assign running   = age_q[4];
  assign outputs_o = running ? {pull, rows, segs, vlcd_step, probe_data} : '0;

  always_ff @(posedge clk_i) if (!running) age_q <= age_q + 5'd1;

  `CHIP u_chip (
      .clk_i,
      .rst_ni      (running),
      .osc_tick_i  (tick_i && running),
`ifdef vk1629
      .sclk_i      (lines_i[0]),
      .din_i       (lines_i[1]),
      .stb_i       (lines_i[2]),
      .k_i         (lines_i[6:3]),
      .dout_oe_o   (pull),
      .grid_o      (rows),
`else
      .scl_i       (lines_i[0]),
      .sda_i       (lines_i[1] && !pull),
      .sda_oe_o    (pull),
      .com_o       (rows),
`ifdef vkl076
      .oscin_i     (lines_i[2]),
`else
      .vlcd_step_o (vlcd_step),
`endif
`endif
      .seg_o       (segs),
      .probe_addr_i,
      .probe_data_o(probe_data),
      .mutant_i    (mutant)
  );
endmodule
