// Scans a VK1629's LEDs and keys from 1 MHz. A cycle takes 4.7 ms in steps of 16 us: eight grid
// slots of 32 steps, then all eight key strobes, KS8 first, of five steps each.
module my_led_scan (
    input  logic             clk,
    input  logic             rst_n,
    input  logic             display_on,
    input  logic [2:0]       brightness,
    input  logic [7:0][15:0] picture,     // [GRID][SEG]
    input  logic [3:0]       k,
    output logic [15:0]      seg,
    output logic [7:0]       grid,
    output logic [31:0]      keys         // in the order they are read
);
  // Copied once a cycle. A copy that meets a write from the port is put right by the next one.
  logic [7:0][15:0] shown;
  logic [3:0] sixteenths;

  logic [3:0] divider;
  logic [4:0] step;
  logic [2:0] line;  // the grid, or the key strobe
  logic strobing;
  logic [31:0] last_seen;

  function automatic logic [3:0] pulse_width(input logic [2:0] code);
    return code < 3'd3 ? 4'd1 << code : 4'd7 + 4'(code);
  endfunction

  wire [2:0] strobe = ~line;
  wire [3:0] pressed = {k[0], k[1], k[2], k[3]};
  wire line_ends = step == (strobing ? 5'd4 : 5'd31);
  // The pulse grows backwards from one step before the end of the slot.
  wire in_pulse = step != 5'd31 && step >= 5'd31 - {sixteenths, 1'b0};

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      {divider, step, line, strobing, sixteenths} <= '0;
      {shown, keys, last_seen, seg, grid} <= '0;
    end else begin
      divider <= divider + 4'd1;
      if (divider == 4'd15) begin
        seg  <= strobing ? 16'(step != 5'd0) << strobe : shown[line];
        grid <= 8'(!strobing && in_pulse) << line;
        step <= line_ends ? 5'd0 : step + 5'd1;
        if (line_ends) {strobing, line} <= {strobing, line} + 4'd1;
        if (line_ends && strobing) begin
          // Debounce: a key changes once two scans agree.
          last_seen[4*strobe+:4] <= pressed;
          for (int i = 0; i < 4; i++)
            if (pressed[i] == last_seen[4*strobe+i]) keys[4*strobe+i] <= pressed[i];
          shown <= picture;
          sixteenths <= display_on ? pulse_width(brightness) : 4'd0;
        end
      end
    end
  end
endmodule
