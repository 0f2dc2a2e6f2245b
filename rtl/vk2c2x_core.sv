// All that VK2C21, VK2C22 and VK2C23 share. The chips' tops give it their parameters.
module vk2c2x_core #(
    parameter int         CLK_HZ       = 48_000_000,
    parameter logic [6:0] ADDRESS      = 7'h38,
    parameter int         SEGS         = 20,
    parameter int         COMS         = 8,         // 4 is the VK2C22: its commands, and 1/2 bias
    parameter int         VLCD_SEG     = SEGS - 1,  // the SEG pin that doubles as VLCD
    parameter bit         ALWAYS_EIGHT = 1'b0
) (
    input  logic              clk_i,
    input  logic              rst_ni,
    input  logic              osc_tick_i,
    input  logic              scl_i,
    input  logic              sda_i,
    output logic              sda_oe_o,
    output logic [      11:0] com_o,
    output logic [3*SEGS-1:0] seg_o,
    output logic [       3:0] vlcd_step_o,
    output logic              alt_bias_o,
    input  logic [       5:0] probe_addr_i,
    output logic [       7:0] probe_data_o
);
  localparam logic [2:0] NotDriven = 3'd7;
  localparam int FrameTicks = 416;  // at 80 Hz

  logic [7:0] data;
  logic [2:0] read_index;
  logic writing, byte_in, unused_nibble, read_bit, read_ack;

  vk_i2c_target #(
      .CLK_HZ (CLK_HZ),
      .ADDRESS(ADDRESS)
  ) u_i2c (
      .clk_i,
      .rst_ni,
      .scl_i,
      .sda_i,
      .sda_oe_o,
      .writing_o   (writing),
      .data_o      (data),
      .nibble_o    (unused_nibble),
      .byte_o      (byte_in),
      .read_index_o(read_index),
      .read_bit_i  (read_bit),
      .read_ack_o  (read_ack)
  );

  logic set_pointer, write, set_blink, set_voltage, on, fast, alt_bias, eight_coms;

  if (COMS == 8) begin : g_two_byte_commands
    logic duty;

    vk2c2x_commands u_commands (
        .clk_i,
        .rst_ni,
        .writing_i    (writing),
        .byte_i       (byte_in),
        .data_i       (data),
        .set_pointer_o(set_pointer),
        .write_o      (write),
        .set_blink_o  (set_blink),
        .set_voltage_o(set_voltage),
        .on_o         (on),
        .fast_o       (fast),
        .alt_bias_o   (alt_bias),
        .eight_coms_o (duty)
    );
    assign eight_coms = duty || ALWAYS_EIGHT;
  end else begin : g_one_byte_commands
    vk2c22_commands u_commands (
        .clk_i,
        .rst_ni,
        .writing_i    (writing),
        .byte_i       (byte_in),
        .data_i       (data),
        .set_pointer_o(set_pointer),
        .write_o      (write),
        .set_blink_o  (set_blink),
        .set_voltage_o(set_voltage),
        .on_o         (on),
        .fast_o       (fast),
        .alt_bias_o   (alt_bias)
    );
    assign eight_coms = 1'b0;
  end

  logic vlcd_pin_q;

  // The setting is DE, VE, DA3..0.
  always_ff @(posedge clk_i) begin
    if (!rst_ni) {vlcd_pin_q, vlcd_step_o} <= '0;
    else if (set_voltage) {vlcd_pin_q, vlcd_step_o} <= {!data[5], data[4] ? data[3:0] : 4'd0};
  end

  logic [5:0] half_ticks;
  logic [2:0] com, next_com;
  logic running, second_half, scan_eight_coms, slot_start, next_eight_coms, unused_frame_end, dark;

  assign half_ticks = 6'(FrameTicks / 8) >> fast >> eight_coms;

  vk_lcd_scan #(
      .TICK_BITS(6),
      .COMS     (COMS)
  ) u_scan (
      .clk_i,
      .tick_i           (osc_tick_i),
      .run_i            (on),
      .half_ticks_i     (half_ticks),
      .eight_coms_i     (eight_coms),
      .alt_bias_i       (alt_bias),
      .running_o        (running),
      .com_o            (com),
      .second_half_o    (second_half),
      .eight_coms_o     (scan_eight_coms),
      .alt_bias_o,
      .frame_end_o      (unused_frame_end),
      .slot_start_o     (slot_start),
      .next_com_o       (next_com),
      .next_eight_coms_o(next_eight_coms)
  );

  vk_lcd_blink u_blink (
      .clk_i,
      .rst_ni,
      .run_i (on),
      .tick_i(osc_tick_i && running),
      .set_i (set_blink),
      .rate_i(data[1:0]),
      .dark_o(dark)
  );

  logic [SEGS-1:0] pixels;

  vk2c2x_memory #(
      .SEGS(SEGS),
      .COMS(COMS)
  ) u_memory (
      .clk_i,
      .rst_ni,
      .eight_coms_i       (eight_coms),
      .data_i             (data),
      .set_pointer_i      (set_pointer),
      .write_i            (write),
      .read_ack_i         (read_ack),
      .read_index_i       (read_index),
      .read_bit_o         (read_bit),
      .sample_i           (slot_start),
      .sample_com_i       (next_com),
      .sample_eight_coms_i(next_eight_coms),
      .sample_dark_i      (dark),
      .pixels_o           (pixels),
      .probe_addr_i,
      .probe_data_o
  );

  logic [3*COMS-1:0] com_levels;
  logic [3*SEGS-1:0] seg_levels;

  vk_lcd_levels #(
      .COMS   (COMS),
      .SEGS   (SEGS),
      .ALT_TOP(COMS == 8 ? 3'd4 : 3'd2),
      .ALT_OFF(3'd2)
  ) u_levels (
      .running_i (running),
      .alt_bias_i(alt_bias_o),
      .com_low_i (second_half),
      .com_i     (com),
      .pixels_i  (pixels),
      .com_o     (com_levels),
      .seg_o     (seg_levels)
  );

  assign com_o = com_levels[11:0];

  // The shared pins: COM4..7 on SEG0..3, and VLCD.
  always_comb begin
    seg_o                = seg_levels;
    seg_o[11:0]          = scan_eight_coms ? com_levels[3*COMS-1-:12] : seg_levels[11:0];
    seg_o[3*VLCD_SEG+:3] = vlcd_pin_q ? NotDriven : seg_levels[3*VLCD_SEG+:3];
  end
endmodule
