// The scan of VK1629: eight grid slots and a key slot, each of 16 steps of 14 ticks.
// The key slot has four strobes: KS1..4 in one cycle, KS5..8 in the next.
module vk1629_scan (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        tick_i,
    input  logic        on_i,
    input  logic [ 2:0] brightness_i,
    output logic [ 2:0] next_grid_o,
    input  logic [15:0] next_segs_i,   // the RAM of next_grid_o
    output logic [15:0] seg_o,
    output logic [ 7:0] grid_o,
    output logic        strobe_end_o,  // this clock's edge ends a key strobe
    output logic        scan_end_o     // and it is KS8's
);
  localparam logic [3:0] LastTick = 4'd13;
  // The GRID pulse in steps, by brightness code 7..0.
  localparam logic [31:0] PulseSteps = {4'd14, 4'd13, 4'd12, 4'd11, 4'd10, 4'd4, 4'd2, 4'd1};

  logic [3:0] tick_q, step_q, pulse_steps_q;
  logic [2:0] grid_q;  // 0 in the key slot
  logic key_slot_q, upper_keys_q, step_end, slot_end, key_slot_next;

  assign step_end      = tick_i && tick_q == LastTick;
  assign slot_end      = step_end && &step_q;
  assign strobe_end_o  = step_end && key_slot_q && &step_q[1:0];
  assign scan_end_o    = slot_end && key_slot_q && upper_keys_q;
  assign key_slot_next = &grid_q;
  assign next_grid_o   = key_slot_q ? '0 : grid_q + 3'd1;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {tick_q, step_q, grid_o} <= '0;
    end else if (step_end) begin
      tick_q <= '0;
      step_q <= step_q + 4'd1;
      // The pulse starts one step into the slot, when SEG has settled.
      grid_o <= step_q < pulse_steps_q ? 8'd1 << grid_q : '0;
    end else if (tick_i) begin
      tick_q <= tick_q + 4'd1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {grid_q, key_slot_q, upper_keys_q, pulse_steps_q, seg_o} <= '0;
    end else if (slot_end) begin
      grid_q       <= next_grid_o;
      key_slot_q   <= key_slot_next;
      upper_keys_q <= upper_keys_q ^ key_slot_q;
      if (key_slot_next) {pulse_steps_q, seg_o} <= {4'd0, upper_keys_q ? 16'h0010 : 16'h0001};
      else if (on_i) {pulse_steps_q, seg_o} <= {PulseSteps[{brightness_i, 2'd0}+:4], next_segs_i};
      else {pulse_steps_q, seg_o} <= '0;
    end else if (strobe_end_o) begin
      seg_o[7:0] <= seg_o[7:0] << 1;
    end
  end
endmodule
