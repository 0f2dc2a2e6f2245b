// The time base of a multiplexed LCD. A frame is one slot per COM, and a slot is two halves.
// Settings are taken at a frame boundary, and at once while not scanning.
module vk_lcd_scan #(
    parameter int TICK_BITS = 7,
    parameter int COMS      = 8   // at most
) (
    input  logic                 clk_i,
    input  logic                 tick_i,
    input  logic                 run_i,         // starts at COM0 and stops at once; low in reset
    // Settings as commanded
    input  logic [TICK_BITS-1:0] half_ticks_i,  // ticks in half a slot
    input  logic                 eight_coms_i,
    input  logic                 alt_bias_i,    // not 1/3
    // What is on the glass now
    output logic                 running_o,
    output logic [          2:0] com_o,
    output logic                 second_half_o,
    output logic                 eight_coms_o,
    output logic                 alt_bias_o,
    // What this clock's edge does
    output logic                 frame_end_o,   // does not depend on run_i
    output logic                 slot_start_o,  // time to sample the pixels of next_com_o
    output logic [          2:0] next_com_o,
    output logic                 next_eight_coms_o
);
  logic [TICK_BITS-1:0] half_ticks_q, ticks_q;
  logic tick, half_end, slot_end, last_com, new_frame;

  assign tick              = tick_i && running_o;
  assign half_end          = tick && ticks_q == half_ticks_q;
  assign slot_end          = half_end && second_half_o;
  assign last_com          = com_o == {eight_coms_o, 2'b11};
  assign frame_end_o       = slot_end && last_com;

  assign new_frame         = !running_o || last_com;
  assign slot_start_o      = running_o ? slot_end : run_i;
  assign next_com_o        = new_frame ? '0 : (com_o + 3'd1) & 3'(COMS - 1);
  assign next_eight_coms_o = new_frame ? eight_coms_i : eight_coms_o;

  always_ff @(posedge clk_i) begin
    running_o <= run_i;

    if (!run_i || half_end) ticks_q <= TICK_BITS'(1);
    else if (tick) ticks_q <= ticks_q + TICK_BITS'(1);

    if (!run_i) second_half_o <= 1'b0;
    else if (half_end) second_half_o <= !second_half_o;

    if (slot_start_o) com_o <= next_com_o;

    if (!run_i || !running_o || frame_end_o) begin
      half_ticks_q <= half_ticks_i;
      eight_coms_o <= eight_coms_i;
      alt_bias_o   <= alt_bias_i;
    end
  end
endmodule
