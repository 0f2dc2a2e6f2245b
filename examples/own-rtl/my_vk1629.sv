// A VK1629 for a 1 MHz clock. The serial port runs on CLK itself, which is how DOUT follows within
// 100 ns. Where the datasheet is silent it goes its own way; README.md lists how.
module my_vk1629 (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        stb_i,
    input  logic        sclk_i,
    input  logic        din_i,
    output logic        dout_oe_o,
    input  logic [3:0]  k_i,
    output logic [15:0] seg_o,
    output logic [7:0]  grid_o
);
  typedef enum logic [1:0] {Command, Store, Report, Ignore} role_e;

  // What lasts for one STB frame.
  role_e role;
  logic [2:0] bit_count;
  logic [6:0] earlier_bits;
  logic [4:0] key_index;

  // What outlives it.
  logic [15:0][7:0] ram;
  logic [3:0] address;
  logic key_mode, fixed_address, lamp_test, display_on;
  logic [2:0] brightness;
  logic [31:0] keys;

  wire deselected = stb_i || !rst_ni;
  wire [7:0] data = {din_i, earlier_bits};
  wire byte_ends = bit_count == 3'd7;

  always_ff @(posedge sclk_i) earlier_bits <= data[7:1];

  always_ff @(posedge sclk_i or posedge deselected) begin
    if (deselected) begin
      role <= Command;
      bit_count <= 3'd0;
    end else begin
      bit_count <= bit_count + 3'd1;
      if (byte_ends && role == Command) begin
        case (data[7:6])
          2'b01:   role <= data[1] ? Report : Store;
          2'b11:   role <= key_mode ? Ignore : Store;
          default: role <= Ignore;
        endcase
      end else if (byte_ends && role == Store && fixed_address) begin
        role <= Ignore;
      end
    end
  end

  always_ff @(posedge sclk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      ram <= '0;
      address <= 4'd0;
      {lamp_test, fixed_address, key_mode} <= 3'b000;
      {display_on, brightness} <= 4'h0;
    end else if (byte_ends && role == Command) begin
      case (data[7:6])
        2'b00: display_on <= 1'b0;
        2'b01: {lamp_test, fixed_address, key_mode} <= data[3:1];
        2'b10: {display_on, brightness} <= data[3:0];
        2'b11: address <= data[3:0];
      endcase
    end else if (byte_ends && role == Store) begin
      ram[address] <= data;
      if (!fixed_address) address <= address + 4'd1;
    end
  end

  always_ff @(negedge sclk_i or posedge deselected) begin
    if (deselected) begin
      dout_oe_o <= 1'b0;
      key_index <= 5'd0;
    end else if (role == Report) begin
      dout_oe_o <= !keys[key_index];
      key_index <= key_index + 5'd1;
    end
  end

  my_led_scan scan (
      .clk(clk_i),
      .rst_n(rst_ni),
      .picture(lamp_test ? '1 : ram),
      .k(k_i),
      .seg(seg_o),
      .grid(grid_o),
      .*
  );
endmodule
