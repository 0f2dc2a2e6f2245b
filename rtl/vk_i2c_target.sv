// An I2C target: lines in, bytes out. It knows no commands, ACKs all that is written to its
// address and never stretches the clock. Strobes are one clock wide.
module vk_i2c_target #(
    parameter int         CLK_HZ  = 48_000_000,
    parameter logic [6:0] ADDRESS = 7'h38
) (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       scl_i,
    input  logic       sda_i,
    output logic       sda_oe_o,
    // Writes
    output logic       writing_o,    // from our write address to the next START or STOP
    output logic [7:0] data_o,       // the latest bits, the newest in bit 0
    output logic       nibble_o,     // SCL fell after the 4th or the 8th bit
    output logic       byte_o,       // SCL fell after the 8th bit
    // Reads. The next bit is asked for when SCL rises, and taken when it falls.
    output logic [2:0] read_index_o, // in wire order: 0 is the first bit of a byte
    input  logic       read_bit_i,
    output logic       read_ack_o    // the controller ACKed a byte
);
  typedef enum logic [1:0] {
    Idle,
    Address,
    Write,
    Read
  } state_e;

  logic scl, scl_q, sda, sda_q;

  vk_spike_filter #(
      .CLK_HZ(CLK_HZ)
  ) u_scl (
      .clk_i,
      .line_i    (scl_i),
      .level_o   (scl),
      .previous_o(scl_q)
  );

  vk_spike_filter #(
      .CLK_HZ(CLK_HZ)
  ) u_sda (
      .clk_i,
      .line_i    (sda_i),
      .level_o   (sda),
      .previous_o(sda_q)
  );

  (* fsm_encoding = "none" *) state_e state_q;
  logic [3:0] bits_q;  // SCL rises since the START or the last ACK clock
  logic sda_moved_q, start_or_stop, rise, fall, byte_done, ours, answered;

  // With a hold time of zero, SDA can leave its synchroniser a clock before SCL's fall does.
  // So a move of SDA is a START or STOP only if SCL is still high a clock later.
  assign start_or_stop = sda_moved_q && scl;
  assign rise          = scl && !scl_q;
  assign fall          = !scl && scl_q;
  assign byte_done     = bits_q[3];
  assign ours          = data_o[7:1] == ADDRESS;
  // The first ACK clock of a read is our own answer to the address.
  assign answered      = state_q == Read && rise && byte_done && !sda_oe_o;

  assign writing_o     = state_q == Write;
  assign nibble_o      = writing_o && fall && (byte_done || bits_q[2:0] == 3'd4);
  assign byte_o        = writing_o && fall && byte_done;
  assign read_index_o  = bits_q[2:0];
  assign read_ack_o    = answered && !sda;

  always_ff @(posedge clk_i) begin
    sda_moved_q <= scl_q && sda != sda_q;
    if (start_or_stop) begin
      bits_q <= '0;
    end else if (rise) begin
      bits_q <= byte_done ? '0 : bits_q + 4'd1;
      data_o <= {data_o[6:0], sda};
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      state_q  <= Idle;
      sda_oe_o <= 1'b0;
    end else if (start_or_stop) begin
      state_q  <= sda_q ? Idle : Address;
      sda_oe_o <= 1'b0;
    end else if (answered && sda) begin
      state_q <= Idle;
    end else if (fall && byte_done && state_q == Address) begin
      state_q  <= !ours ? Idle : data_o[0] ? Read : Write;
      sda_oe_o <= ours;
    end else if (fall) begin
      sda_oe_o <= byte_done ? writing_o : state_q == Read && !read_bit_i;
    end
  end
endmodule
