// The RAM of VKL076 with its address pointer: a nibble an address, of which 0x09..0x1B have pins.
// The first bit of a nibble on the wire is COM0.
module vkl076_memory (
    input  logic        clk_i,
    // Bus
    input  logic        restore_i,
    input  logic        set_pointer_i,
    input  logic [ 5:0] address_i,
    input  logic        write_i,
    input  logic [ 3:0] nibble_i,      // the first bit on the wire in bit 3
    input  logic        read_ack_i,
    input  logic [ 2:0] read_index_i,
    output logic        read_bit_o,
    // Scan
    input  logic [ 1:0] com_i,
    output logic [18:0] pixels_o,
    input  logic [ 5:0] probe_addr_i,
    output logic [ 3:0] probe_data_o
);
  localparam int Nibbles = 36;
  localparam int FirstSeg = 9;
  localparam logic [5:0] Last = 6'(Nibbles - 1);

  logic [5:0] pointer_q, next, after_next;
  logic [4*Nibbles-1:0] planes;
  (* mem2reg *) logic [Nibbles-1:0] plane[4];

  assign next       = pointer_q == Last ? '0 : pointer_q + 6'd1;
  assign after_next = next == Last ? '0 : next + 6'd1;

  always_ff @(posedge clk_i) begin
    if (restore_i) pointer_q <= 6'(FirstSeg);
    else if (set_pointer_i) pointer_q <= address_i > Last ? '0 : address_i;
    else if (write_i) pointer_q <= next;
    else if (read_ack_i) pointer_q <= after_next;
  end

  vk_display_ram #(
      .WORDS(Nibbles),
      .WIDTH(4)
  ) u_ram (
      .clk_i,
      .write_i,
      .select_i(Nibbles'(1) << pointer_q),
      .data_i  ({nibble_i[0], nibble_i[1], nibble_i[2], nibble_i[3]}),
      .planes_o(planes),
      .probe_addr_i,
      .probe_data_o
  );

  for (genvar c = 0; c < 4; c++) begin : g_com
    assign plane[c] = planes[c*Nibbles+:Nibbles];
  end

  assign read_bit_o = plane[read_index_i[1:0]][read_index_i[2]?next : pointer_q];
  assign pixels_o   = plane[com_i][FirstSeg+:19];
endmodule
