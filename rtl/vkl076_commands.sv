// The commands of VKL076. Bit 7 of each says whether another follows; after the last, all is data.
module vkl076_commands (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       writing_i,
    input  logic       nibble_i,
    input  logic       byte_i,
    input  logic [7:0] data_i,
    // Strobes
    output logic       restore_o,        // power-on or soft reset
    output logic       set_pointer_o,
    output logic [5:0] address_o,
    output logic       write_o,          // of the nibble in data_i[3:0]
    output logic       set_blink_o,
    // Settings. The power mode changes no level, so it is not kept.
    output logic       on_o,
    output logic       half_bias_o,
    output logic [1:0] frame_rate_o,
    output logic       frame_inversion_o,
    output logic       external_clock_o,
    output logic       all_on_o,
    output logic       all_off_o
);
  logic in_data_q, address_bit5_q, command, display_control, mode_set, system_set, all_pixels;

  assign command         = byte_i && !in_data_q;
  assign set_pointer_o   = command && data_i[6:5] == 2'b00;
  assign display_control = command && data_i[6:5] == 2'b01;
  assign mode_set        = command && data_i[6:5] == 2'b10;
  assign system_set      = command && data_i[6:3] == 4'b1101;
  assign set_blink_o     = command && data_i[6:2] == 5'b11100;
  assign all_pixels      = command && data_i[6:2] == 5'b11111;

  assign restore_o       = !rst_ni || (system_set && data_i[1]);
  assign address_o       = {address_bit5_q, data_i[4:0]};
  assign write_o         = nibble_i && in_data_q;

  always_ff @(posedge clk_i) begin
    if (!writing_i) in_data_q <= 1'b0;
    else if (command) in_data_q <= !data_i[7];

    if (restore_o) begin
      {frame_rate_o, frame_inversion_o}  <= '0;
      {on_o, half_bias_o}                <= '0;
      {address_bit5_q, external_clock_o} <= '0;
      {all_on_o, all_off_o}              <= '0;
    end else begin
      if (display_control) {frame_rate_o, frame_inversion_o} <= data_i[4:2];
      if (mode_set) {on_o, half_bias_o} <= data_i[3:2];
      if (system_set) {address_bit5_q, external_clock_o} <= {data_i[2], data_i[0]};
      if (all_pixels) {all_on_o, all_off_o} <= data_i[1:0];
    end
  end
endmodule
