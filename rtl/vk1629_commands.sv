// The commands of VK1629, and its address pointer.
module vk1629_commands (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       frame_start_i,
    input  logic       byte_i,
    input  logic [7:0] data_i,
    output logic       read_keys_o,
    output logic       write_o,
    output logic [3:0] address_o,
    output logic       on_o,
    output logic [2:0] brightness_o
);
  logic want_command_q, want_data_q, fixed_address_q;
  logic command, data_command, display_control, address_set, last_address;
  logic [1:0] unused_data;

  assign command         = byte_i && want_command_q;
  assign data_command    = command && data_i[7:6] == 2'b01 && !data_i[0];
  assign display_control = command && data_i[7:6] == 2'b10;
  assign address_set     = command && data_i[7:6] == 2'b11;
  assign unused_data     = data_i[5:4];

  assign read_keys_o     = data_command && data_i[1];
  assign write_o         = byte_i && want_data_q;
  assign last_address    = &address_o;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      // Nothing counts until STB has fallen.
      {want_command_q, want_data_q} <= 2'b00;
    end else if (frame_start_i) begin
      {want_command_q, want_data_q} <= 2'b10;
    end else if (command) begin
      {want_command_q, want_data_q} <= {data_command && !data_i[1], address_set};
      address_o                     <= data_i[3:0];
    end else if (write_o && !fixed_address_q) begin
      want_data_q <= !last_address;
      address_o   <= address_o + 4'd1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) {fixed_address_q, on_o} <= '0;
    else if (data_command) fixed_address_q <= data_i[2];
    else if (display_control) {on_o, brightness_o} <= data_i[3:0];
  end
endmodule
