// The RAM of a VK2C2x with its address pointer, and its map to pixels at either duty.
//
// Picking one bit of every byte is the largest logic in the chip, so it exists once: the scan has
// it in the clock that starts a slot, and the bus has it at all other times.
module vk2c2x_memory #(
    parameter int SEGS = 20,
    parameter int COMS = 8    // at most
) (
    input  logic            clk_i,
    input  logic            rst_ni,
    // Bus
    input  logic            eight_coms_i,       // as commanded: decides where the pointer wraps
    input  logic [     7:0] data_i,
    input  logic            set_pointer_i,
    input  logic            write_i,
    input  logic            read_ack_i,
    input  logic [     2:0] read_index_i,
    output logic            read_bit_o,         // within two clocks
    // Scan
    input  logic            sample_i,
    input  logic [     2:0] sample_com_i,
    input  logic            sample_eight_coms_i,
    input  logic            sample_dark_i,
    output logic [SEGS-1:0] pixels_o,
    input  logic [     5:0] probe_addr_i,
    output logic [     7:0] probe_data_o
);
  localparam int QuarterBytes = SEGS / 2;  // two SEGs a byte at 1/4 duty
  localparam int Bytes = COMS == 8 ? SEGS - 4 : QuarterBytes;  // one at 1/8, from SEG4

  logic [5:0] pointer_q, last;
  logic [Bytes-1:0] select;
  logic [8*Bytes-1:0] planes;
  logic in_range;

  assign last     = eight_coms_i ? 6'(Bytes - 1) : 6'(QuarterBytes - 1);
  assign in_range = pointer_q <= last;
  assign select   = Bytes'(1) << pointer_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) pointer_q <= '0;
    else if (set_pointer_i) pointer_q <= data_i[5:0];
    else if ((write_i || read_ack_i) && in_range)
      pointer_q <= pointer_q == last ? '0 : pointer_q + 6'd1;
  end

  vk_display_ram #(
      .WORDS(Bytes),
      .WIDTH(8)
  ) u_ram (
      .clk_i,
      .write_i (write_i && in_range),
      .select_i(select),
      .data_i,
      .planes_o(planes),
      .probe_addr_i,
      .probe_data_o
  );

  logic [7:0] com_mask, mask;
  logic [Bytes-1:0] low, high, picked;  // of each byte: the masked bit of each nibble, and of both
  logic [SEGS-1:0] quarter_pixels;

  assign com_mask = (sample_eight_coms_i ? 8'h01 : 8'h11) << sample_com_i;
  assign mask     = sample_i ? com_mask : 8'h80 >> read_index_i;
  assign picked   = low | high;

  always_comb begin
    low  = '0;
    high = '0;
    for (int b = 0; b < 4; b++) begin
      low  = low | (planes[b*Bytes+:Bytes] & {Bytes{mask[b]}});
      high = high | (planes[(b+4)*Bytes+:Bytes] & {Bytes{mask[b+4]}});
    end
  end

  for (genvar a = 0; a < QuarterBytes; a++) begin : g_quarter
    assign quarter_pixels[2*a+:2] = {high[a], low[a]};
  end

  // Sampled once a slot, so both phases see the same pixels and the glass sees no DC.
  always_ff @(posedge clk_i) begin
    if (!sample_i) read_bit_o <= in_range && |(picked & select);
    else if (sample_dark_i) pixels_o <= '0;
    else pixels_o <= sample_eight_coms_i ? SEGS'({picked, 4'b0}) : quarter_pixels;
  end
endmodule
