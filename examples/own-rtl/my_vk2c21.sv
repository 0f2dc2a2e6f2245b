// A VK2C21 for an 8 MHz clock. Where the datasheet is silent it goes its own way; README.md lists how.
module my_vk2c21 (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        scl_i,
    input  logic        sda_i,
    output logic        sda_oe_o,
    output logic [11:0] com_o,
    output logic [59:0] seg_o
);
  // The low bits of the command whose operand comes next, or None.
  typedef enum logic [2:0] {Pointer, Mode, System, Rate, Blink, Voltage, Data, None} expect_e;

  logic addressed, received, prefetch, fetch;
  logic [7:0] data, reply;
  expect_e expecting;

  wire is_command = data[7:4] == 4'h8 && !data[0] && data[3:1] <= 3'd5;

  my_i2c bus (
      .clk(clk_i),
      .rst_n(rst_ni),
      .scl_pin(scl_i),
      .sda_pin(sda_i),
      .sda_low(sda_oe_o),
      .refuse(expecting == None && !is_command),
      .*
  );

  logic oscillator_on, display_on, eighth_duty, quarter_bias, fast, seg19_is_segment;
  logic [1:0] blink;
  logic [3:0] pointer;

  // The memory has the shape of the glass, [COM][SEG], and the duty decides how bytes map to it.
  logic [7:0][19:0] picture;
  wire [3:0] last_address = eighth_duty ? 4'hf : 4'h9;
  wire [3:0] address = pointer > last_address ? pointer - 4'd10 : pointer;

  function automatic logic [2:0] com_of(input logic [2:0] place);
    return eighth_duty ? place : {1'b0, place[1:0]};
  endfunction

  function automatic logic [4:0] seg_of(input logic high_nibble);
    return eighth_duty ? 5'(address) + 5'd4 : {address, high_nibble};
  endfunction

  always_ff @(posedge clk_i) begin
    if (prefetch) for (int i = 0; i < 8; i++) reply[i] <= picture[com_of(3'(i))][seg_of(i>=4)];
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {oscillator_on, display_on, eighth_duty, quarter_bias, fast} <= 5'b00000;
      seg19_is_segment <= 1'b1;
      blink <= 2'd0;
      pointer <= 4'd0;
      picture <= '0;
      expecting <= None;
    end else begin
      if (addressed) expecting <= None;
      if (fetch || (received && expecting == Data))
        pointer <= address == last_address ? 4'd0 : address + 4'd1;
      if (received) begin
        expecting <= None;
        case (expecting)
          None: if (is_command) expecting <= expect_e'(data[3:1]);
          Mode: {eighth_duty, quarter_bias} <= data[1:0];
          System: {oscillator_on, display_on} <= data[1:0];
          Rate: fast <= data[0];
          Blink: blink <= data[1:0];
          Voltage: seg19_is_segment <= data[5];  // the regulator itself is analogue
          Pointer: begin
            pointer   <= data[3:0];
            expecting <= Data;
          end
          Data: begin
            for (int i = 0; i < 8; i++) picture[com_of(3'(i))][seg_of(i>=4)] <= data[i];
            expecting <= Data;
          end
        endcase
      end
    end
  end

  logic [59:0] seg;
  my_lcd_scan scan (
      .clk(clk_i),
      .rst_n(rst_ni),
      .com(com_o),
      .*
  );
  assign seg_o = {seg19_is_segment ? seg[59:57] : 3'd7, seg[56:0]};
endmodule
