// The level, 0..N at 1/N bias, of every COM and SEG pin. All rest at N while not scanning.
module vk_lcd_levels #(
    parameter int         COMS    = 4,
    parameter int         SEGS    = 20,
    parameter logic [2:0] ALT_TOP = 3'd4,  // N of the bias that is not 1/3
    parameter logic [2:0] ALT_OFF = 3'd2   // an unlit SEG at that bias, while the COM is at N
) (
    input  logic              running_i,
    input  logic              alt_bias_i,
    input  logic              com_low_i,   // the selected COM is at 0, not at N
    input  logic [       2:0] com_i,
    input  logic [  SEGS-1:0] pixels_i,
    output logic [3*COMS-1:0] com_o,
    output logic [3*SEGS-1:0] seg_o
);
  // {selected COM, other COM, lit SEG, unlit SEG}. One polarity is the mirror of the other.
  localparam logic [11:0] ThirdHigh = {3'd3, 3'd1, 3'd0, 3'd2};
  localparam logic [11:0] ThirdLow = {4{3'd3}} - ThirdHigh;
  localparam logic [11:0] AltHigh = {ALT_TOP, 3'd1, 3'd0, ALT_OFF};
  localparam logic [11:0] AltLow = {4{ALT_TOP}} - AltHigh;

  logic [11:0] third, alt;
  logic [2:0] selected, other, lit, unlit;

  assign third = !running_i ? {4{3'd3}} : com_low_i ? ThirdLow : ThirdHigh;
  assign alt = !running_i ? {4{ALT_TOP}} : com_low_i ? AltLow : AltHigh;
  assign {selected, other, lit, unlit} = alt_bias_i ? alt : third;

  for (genvar c = 0; c < COMS; c++) begin : g_com
    assign com_o[3*c+:3] = com_i == 3'(c) ? selected : other;
  end

  for (genvar s = 0; s < SEGS; s++) begin : g_seg
    assign seg_o[3*s+:3] = pixels_i[s] ? lit : unlit;
  end
endmodule
