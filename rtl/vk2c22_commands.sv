// The commands of VK2C22: one byte that carries its own setting, or an address and then data.
module vk2c22_commands (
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
    output logic       alt_bias_o      // 1/2
);
  logic first_q, addressed_q, command, set_mode;

  assign command       = byte_i && first_q;
  assign set_pointer_o = command && data_i[7:5] == 3'b000;
  assign set_voltage_o = command && data_i[7:6] == 2'b01;
  assign set_mode      = command && data_i[7:5] == 3'b100 && !data_i[1];
  assign set_blink_o   = command && data_i[7:2] == 6'b110000;
  assign write_o       = byte_i && addressed_q;

  always_ff @(posedge clk_i) begin
    if (!writing_i) {first_q, addressed_q} <= 2'b10;
    else if (command) {first_q, addressed_q} <= {1'b0, set_pointer_o};

    if (!rst_ni) {fast_o, on_o, alt_bias_o} <= '0;
    else if (set_mode) {fast_o, on_o, alt_bias_o} <= {data_i[4], &data_i[3:2], data_i[0]};
  end
endmodule
