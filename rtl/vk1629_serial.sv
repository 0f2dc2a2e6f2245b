// The 4-wire serial port of VK1629: lines in, bytes out, LSB first. It knows no commands.
// Strobes are one clock wide. DOUT follows CLK's fall within three clocks.
module vk1629_serial (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        stb_i,
    input  logic        sclk_i,
    input  logic        din_i,
    output logic        dout_oe_o,
    output logic        frame_start_o,  // STB fell
    output logic        byte_o,         // CLK rose for the 8th bit while STB was low
    output logic [ 7:0] data_o,
    input  logic        send_i,         // shift reply_i out from the next CLK fall on
    input  logic [31:0] reply_i
);
  logic stb, stb_q, sclk, sclk_q, din, selected, rise, fall, sending_q;
  logic [ 2:0] bits_q;
  logic [ 6:0] received_q;
  logic [31:0] reply_q;

  vk_synchroniser #(
      .WIDTH(3)
  ) u_lines (
      .clk_i,
      .lines_i ({stb_i, sclk_i, din_i}),
      .levels_o({stb, sclk, din})
  );

  // A CLK edge together with an STB edge does not count.
  assign selected      = !stb && !stb_q;
  assign rise          = selected && sclk && !sclk_q;
  assign fall          = !sclk && sclk_q;
  assign frame_start_o = !stb && stb_q;
  assign byte_o        = rise && &bits_q;
  assign data_o        = {din, received_q};

  always_ff @(posedge clk_i) begin
    {stb_q, sclk_q} <= {stb, sclk};

    if (frame_start_o) begin
      bits_q <= '0;
    end else if (rise) begin
      bits_q     <= bits_q + 3'd1;
      received_q <= data_o[7:1];
    end

    // Ones follow the reply, and release DOUT.
    if (send_i) reply_q <= reply_i;
    else if (fall) reply_q <= {1'b1, reply_q[31:1]};

    if (!rst_ni || stb) {sending_q, dout_oe_o} <= '0;
    else if (send_i) sending_q <= 1'b1;
    else if (fall) dout_oe_o <= sending_q && !reply_q[0];
  end
endmodule
