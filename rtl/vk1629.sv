// VK1629: a 16 x 8 LED driver with an 8 x 4 key scan. docs/rtl.md describes the ports.
module vk1629 #(
    // Nothing here is timed by the clock; the parameter keeps the five tops alike.
    // verilator lint_off UNUSEDPARAM
    parameter int CLK_HZ = 48_000_000
    // verilator lint_on UNUSEDPARAM
) (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        osc_tick_i,    // 500 kHz, one clock wide
    input  logic        stb_i,
    input  logic        sclk_i,
    input  logic        din_i,
    output logic        dout_oe_o,     // 1 pulls DOUT low
    input  logic [ 3:0] k_i,
    output logic [15:0] seg_o,         // 1: the driver conducts; SEG1 in bit 0
    output logic [ 7:0] grid_o,        // likewise, from GRID1
    input  logic [ 5:0] probe_addr_i,
    output logic [ 7:0] probe_data_o
);
  logic [31:0] keys;
  logic [ 7:0] data;
  logic frame_start, byte_in, read_keys;

  vk1629_serial u_serial (
      .clk_i,
      .rst_ni,
      .stb_i,
      .sclk_i,
      .din_i,
      .dout_oe_o,
      .frame_start_o(frame_start),
      .byte_o       (byte_in),
      .data_o       (data),
      .send_i       (read_keys),
      .reply_i      (keys)
  );

  logic [3:0] address;
  logic [2:0] brightness;
  logic write, on;

  vk1629_commands u_commands (
      .clk_i,
      .rst_ni,
      .frame_start_i(frame_start),
      .byte_i       (byte_in),
      .data_i       (data),
      .read_keys_o  (read_keys),
      .write_o      (write),
      .address_o    (address),
      .on_o         (on),
      .brightness_o (brightness)
  );

  logic [127:0] planes;
  logic [ 15:0] next_segs;
  logic [  2:0] next_grid;

  vk_display_ram #(
      .WORDS(16),
      .WIDTH(8)
  ) u_ram (
      .clk_i,
      .write_i (write),
      .select_i(16'd1 << address),
      .data_i  (data),
      .planes_o(planes),
      .probe_addr_i,
      .probe_data_o
  );

  // A grid has two bytes: SEG1..8, then SEG9..16.
  for (genvar b = 0; b < 8; b++) begin : g_seg
    logic [15:0] plane;

    assign plane                          = planes[16*b+:16];
    assign {next_segs[8+b], next_segs[b]} = plane[{next_grid, 1'b0}+:2];
  end

  logic strobe_end, scan_end;

  vk1629_scan u_scan (
      .clk_i,
      .rst_ni,
      .tick_i      (osc_tick_i),
      .on_i        (on),
      .brightness_i(brightness),
      .next_grid_o (next_grid),
      .next_segs_i (next_segs),
      .seg_o,
      .grid_o,
      .strobe_end_o(strobe_end),
      .scan_end_o  (scan_end)
  );

  vk1629_keys u_keys (
      .clk_i,
      .rst_ni,
      .k_i,
      .strobe_end_i(strobe_end),
      .scan_end_i  (scan_end),
      .keys_o      (keys)
  );
endmodule
