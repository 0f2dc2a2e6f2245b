// The commands of VK2C21 and VK2C23: a command byte, then its setting, or an address and data.
module vk2c2x_commands (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       writing_i,
    input  logic       byte_i,
    input  logic [7:0] data_i,
    // Strobes: data_i is for ...
    output logic       set_pointer_o,
    output logic       write_o,
    output logic       set_blink_o,
    output logic       set_voltage_o,
    // Settings
    output logic       on_o,           // oscillator and display
    output logic       fast_o,         // 160 Hz
    output logic       alt_bias_o,     // 1/4
    output logic       eight_coms_o
);
  // What the next byte is.
  typedef enum logic [1:0] {
    Command,
    Setting,
    Data,
    Ignored
  } state_e;

  // Bits 3:1 of a command 1000_xxx0. The two codes left over set nothing.
  localparam logic [2:0] DisplayData = 3'd0;
  localparam logic [2:0] DriveMode = 3'd1;
  localparam logic [2:0] SystemMode = 3'd2;
  localparam logic [2:0] FrameFrequency = 3'd3;
  localparam logic [2:0] Blinking = 3'd4;
  localparam logic [2:0] Voltage = 3'd5;

  (* fsm_encoding = "none" *) state_e state_q;
  logic [2:0] command_q;
  logic setting;

  assign setting       = byte_i && state_q == Setting;
  assign set_pointer_o = setting && command_q == DisplayData;
  assign set_blink_o   = setting && command_q == Blinking;
  assign set_voltage_o = setting && command_q == Voltage;
  assign write_o       = byte_i && state_q == Data;

  always_ff @(posedge clk_i) begin
    if (byte_i) command_q <= data_i[3:1];

    if (!writing_i) state_q <= Command;
    else if (setting) state_q <= set_pointer_o ? Data : Ignored;
    else if (byte_i && state_q == Command)
      state_q <= {data_i[7:4], data_i[0]} == 5'b1000_0 ? Setting : Ignored;
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {on_o, fast_o, alt_bias_o, eight_coms_o} <= '0;
    end else if (setting) begin
      if (command_q == DriveMode) {eight_coms_o, alt_bias_o} <= data_i[1:0];
      if (command_q == SystemMode) on_o <= &data_i[1:0];
      if (command_q == FrameFrequency) fast_o <= data_i[0];
    end
  end
endmodule
