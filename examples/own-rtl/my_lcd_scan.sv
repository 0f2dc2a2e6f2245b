// Plays a picture on the COM and SEG pins of a VK2C21: 76 or 152 frames a second from 8 MHz.
module my_lcd_scan (
    input  logic             clk,
    input  logic             rst_n,
    input  logic             oscillator_on,
    input  logic             display_on,
    input  logic             eighth_duty,
    input  logic             quarter_bias,
    input  logic             fast,
    input  logic [1:0]       blink,
    input  logic [7:0][19:0] picture,        // [COM][SEG]
    output logic [11:0]      com,
    output logic [59:0]      seg
);
  localparam logic [13:0] PhaseClocks = 14'd13158;  // 8 MHz / 76 Hz / 8 phases

  // What the frame in progress was started with.
  logic [7:0][19:0] shown;
  logic eighth, quarter, doubled, dark;

  logic [13:0] divider;
  logic [2:0] slot;
  logic second_phase;
  logic has_run, redraw;

  // Blinking counts fifths of its period in frames: two dark ones, then three visible ones.
  logic [5:0] blink_frames;
  logic [2:0] blink_fifth;
  wire [6:0] frames_per_fifth = (7'd4 << blink) << doubled;

  wire [13:0] phase_clocks = PhaseClocks >> (2'(eighth) + 2'(doubled));
  wire last_slot = slot == (eighth ? 3'd7 : 3'd3);
  wire new_format = {eighth, quarter, doubled} != {eighth_duty, quarter_bias, fast};

  always_ff @(posedge clk) begin
    redraw <= 1'b0;
    if (!rst_n) begin
      {eighth, quarter, doubled, has_run} <= '0;
      {divider, slot, second_phase, blink_frames, blink_fifth} <= '0;
      dark <= 1'b1;
    end else if (!oscillator_on) begin
      dark <= 1'b1;
    end else if (divider < phase_clocks - 14'd1) begin
      divider <= divider + 14'd1;
    end else begin
      divider <= 14'd0;
      has_run <= 1'b1;
      redraw <= 1'b1;
      second_phase <= !second_phase;
      if (second_phase) slot <= slot + 3'd1;
      // A new format cuts the frame short, but only between slots, which leaves no DC.
      if (second_phase && (last_slot || new_format)) begin
        slot <= 3'd0;
        {eighth, quarter, doubled} <= {eighth_duty, quarter_bias, fast};
        shown <= display_on ? picture : '0;
        dark <= blink != 2'd0 && blink_fifth < 3'd2;
        blink_frames <= blink_frames + 6'd1;
        if (blink == 2'd0) begin
          {blink_frames, blink_fifth} <= '0;
        end else if (7'(blink_frames) + 7'd1 >= frames_per_fifth) begin
          blink_frames <= 6'd0;
          blink_fifth  <= blink_fifth == 3'd4 ? 3'd0 : blink_fifth + 3'd1;
        end
      end
    end
  end

  // Every pin swings about the middle level: `level` is where it is while the selected COM is high.
  function automatic logic [2:0] swing(input logic [2:0] level);
    logic [2:0] top = quarter ? 3'd4 : 3'd3;
    return second_phase != quarter ? top - level : level;
  endfunction

  function automatic logic [2:0] com_level(input logic [2:0] index);
    return swing(index != slot ? 3'd1 : quarter ? 3'd4 : 3'd3);
  endfunction

  function automatic logic [2:0] seg_level(input logic [4:0] index);
    return swing(shown[slot][index] ? 3'd0 : 3'd2);
  endfunction

  always_ff @(posedge clk) begin
    if (!has_run) begin
      {com, seg} <= {24{quarter_bias ? 3'd4 : 3'd3}};
    end else if (dark) begin
      {com, seg} <= '0;
    end else if (redraw) begin
      for (int i = 0; i < 20; i++) seg[3*i+:3] <= seg_level(5'(i));
      for (int i = 0; i < 4; i++) begin
        com[3*i+:3] <= com_level(3'(i));
        if (eighth) seg[3*i+:3] <= com_level(3'(i + 4));
      end
    end
  end
endmodule
