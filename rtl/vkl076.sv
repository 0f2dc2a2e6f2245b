// VKL076: a 19 x 4 LCD driver at I2C address 0x3E. docs/rtl.md describes the ports.
module vkl076 #(
    parameter int CLK_HZ = 48_000_000
) (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        osc_tick_i,    // 32,768 Hz, one clock wide
    input  logic        oscin_i,       // the external clock
    input  logic        scl_i,
    input  logic        sda_i,
    output logic        sda_oe_o,      // 1 pulls SDA low
    output logic [11:0] com_o,         // 3 bits a pin: its level
    output logic [56:0] seg_o,         // likewise, from SEG9
    output logic        alt_bias_o,    // the levels are those of 1/2 bias, not 1/3
    input  logic [ 5:0] probe_addr_i,
    output logic [ 7:0] probe_data_o
);
  // Ticks in an eighth of a frame, by frame rate code 3..0: on the external clock, then our own.
  localparam logic [63:0] HalfTicks = {8'd96, 8'd81, 8'd72, 8'd64, 8'd77, 8'd64, 8'd58, 8'd51};

  logic [7:0] data;
  logic [2:0] read_index;
  logic writing, nibble_in, byte_in, read_bit, read_ack;

  vk_i2c_target #(
      .CLK_HZ (CLK_HZ),
      .ADDRESS(7'h3e)
  ) u_i2c (
      .clk_i,
      .rst_ni,
      .scl_i,
      .sda_i,
      .sda_oe_o,
      .writing_o   (writing),
      .data_o      (data),
      .nibble_o    (nibble_in),
      .byte_o      (byte_in),
      .read_index_o(read_index),
      .read_bit_i  (read_bit),
      .read_ack_o  (read_ack)
  );

  logic [5:0] address;
  logic [1:0] frame_rate;
  logic restore, set_pointer, write, set_blink;
  logic on, half_bias, frame_inversion, external_clock, all_on, all_off;

  vkl076_commands u_commands (
      .clk_i,
      .rst_ni,
      .writing_i        (writing),
      .nibble_i         (nibble_in),
      .byte_i           (byte_in),
      .data_i           (data),
      .restore_o        (restore),
      .set_pointer_o    (set_pointer),
      .address_o        (address),
      .write_o          (write),
      .set_blink_o      (set_blink),
      .on_o             (on),
      .half_bias_o      (half_bias),
      .frame_rate_o     (frame_rate),
      .frame_inversion_o(frame_inversion),
      .external_clock_o (external_clock),
      .all_on_o         (all_on),
      .all_off_o        (all_off)
  );

  logic oscin, oscin_q, tick;

  vk_synchroniser u_oscin (
      .clk_i,
      .lines_i (oscin_i),
      .levels_o(oscin)
  );

  always_ff @(posedge clk_i) oscin_q <= oscin;

  assign tick = external_clock ? oscin && !oscin_q : osc_tick_i;

  logic [2:0] com;
  logic [1:0] next_com;
  logic run, running, second_half, frame_end, slot_start, dark;
  logic unused_eight_coms, unused_next_eight_coms, unused_next_com;
  logic last_frame_q, frame_inversion_q, second_frame_q;

  // After display-off, one whole frame of off data drains the glass.
  assign run = rst_ni && (on || (running && !(frame_end && last_frame_q)));

  always_ff @(posedge clk_i) begin
    if (on) last_frame_q <= 1'b0;
    else if (frame_end) last_frame_q <= 1'b1;

    if (!running || frame_end) begin
      frame_inversion_q <= frame_inversion;
      second_frame_q    <= running && frame_inversion_q && !second_frame_q;
    end
  end

  vk_lcd_scan #(
      .TICK_BITS(7),
      .COMS     (4)
  ) u_scan (
      .clk_i,
      .tick_i           (tick),
      .run_i            (run),
      .half_ticks_i     (HalfTicks[{external_clock, frame_rate, 3'd0}+:7]),
      .eight_coms_i     (1'b0),
      .alt_bias_i       (half_bias),
      .running_o        (running),
      .com_o            (com),
      .second_half_o    (second_half),
      .eight_coms_o     (unused_eight_coms),
      .alt_bias_o,
      .frame_end_o      (frame_end),
      .slot_start_o     (slot_start),
      .next_com_o       ({unused_next_com, next_com}),
      .next_eight_coms_o(unused_next_eight_coms)
  );

  // Here code 1 is the slowest rate and 3 the fastest.
  vk_lcd_blink u_blink (
      .clk_i,
      .rst_ni(!restore),
      .run_i (run),
      .tick_i(tick && running),
      .set_i (set_blink),
      .rate_i({^data[1:0], data[0]}),
      .dark_o(dark)
  );

  logic [18:0] ram_pixels, pixels_q;

  vkl076_memory u_memory (
      .clk_i,
      .restore_i    (restore),
      .set_pointer_i(set_pointer),
      .address_i    (address),
      .write_i      (write),
      .nibble_i     (data[3:0]),
      .read_ack_i   (read_ack),
      .read_index_i (read_index),
      .read_bit_o   (read_bit),
      .com_i        (next_com),
      .pixels_o     (ram_pixels),
      .probe_addr_i,
      .probe_data_o (probe_data_o[3:0])
  );

  assign probe_data_o[7:4] = '0;

  // Sampled once a slot, so both halves see the same pixels.
  always_ff @(posedge clk_i) begin
    if (slot_start) pixels_q <= !on || all_off || dark ? '0 : all_on ? '1 : ram_pixels;
  end

  // Phase 1 has the selected COM at level 0, the other way round from VK2C2x.
  vk_lcd_levels #(
      .COMS   (4),
      .SEGS   (19),
      .ALT_TOP(3'd2),
      .ALT_OFF(3'd1)
  ) u_levels (
      .running_i (running),
      .alt_bias_i(alt_bias_o),
      .com_low_i (frame_inversion_q ? !second_frame_q : !second_half),
      .com_i     (com),
      .pixels_i  (pixels_q),
      .com_o,
      .seg_o
  );
endmodule
