// What the COM and SEG pins of an LCD chip may show. PROOF picks the rules: "select" or "levels".
module glass_rules #(
    parameter     PROOF    = "",
    parameter int SEGS     = 20,
    parameter int ALT_TOP  = 4,   // N of the bias that is not 1/3
    parameter int ALT_OFF  = 2,   // an unlit SEG at that bias, while the selected COM is at N
    parameter int VLCD_SEG = -1
) (
    input logic              ready_i,
    input logic              alt_bias_i,
    input logic              eight_coms_i,
    input logic [      11:0] com_i,
    input logic [3*SEGS-1:0] seg_i
);
  logic [3*(4+SEGS)-1:0] pins;
  logic [2:0] top, off;
  logic [7:0] at_top, at_zero, selected;
  logic [3+SEGS:0] resting, legal;
  logic at_rest;

  assign pins     = {seg_i, com_i};
  assign top      = alt_bias_i ? 3'(ALT_TOP) : 3'd3;
  assign off      = alt_bias_i ? 3'(ALT_OFF) : 3'd2;
  // Only a selected COM is at either end of the range.
  assign selected = at_top | at_zero;
  assign at_rest  = &resting;

  for (genvar p = 0; p < 4 + SEGS; p++) begin : g_pin
    logic [2:0] level, mirrored;
    logic is_com, is_vlcd;

    assign level      = pins[3*p+:3];
    assign mirrored   = |at_top ? level : top - level;  // as if the selected COM were at N
    assign is_com     = p < 4 || (p < 8 && eight_coms_i);
    assign is_vlcd    = VLCD_SEG >= 0 && p == 4 + VLCD_SEG && level == 3'd7;
    assign resting[p] = level == top || is_vlcd;
    assign legal[p] = is_vlcd || (level <= top && (is_com ? mirrored == top || mirrored == 3'd1
                                                          : mirrored == 3'd0 || mirrored == off));
    if (p < 8) begin : g_com
      assign at_top[p]  = is_com && level == top;
      assign at_zero[p] = is_com && level == 3'd0;
    end
  end

  if (PROOF == "select") begin : g_select
    always_comb begin
      if (ready_i) begin
        assert (at_rest || (selected & (selected - 8'd1)) == '0);
        cover (at_rest);
        cover (!at_rest && at_top[1]);
        cover (!at_rest && at_zero[1]);
      end
    end
  end else begin : g_levels
    always_comb begin
      if (ready_i) begin
        assert (at_rest || (|selected && &legal));
        cover (!at_rest && at_top[0] && seg_i[3*5+:3] == 3'd0);
        cover (!at_rest && at_zero[0]);
        cover (alt_bias_i);
      end
    end
  end
endmodule
