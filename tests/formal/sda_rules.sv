// The chip pulls SDA only in its own ACK and read bits, and lets go after a STOP.
// An observer follows the filtered lines and works out whose turn it is.
module sda_rules #(
    parameter logic [6:0] ADDRESS = '0
) (
    input logic       clk_i,
    input logic       rst_ni,
    input logic       ready_i,
    input logic       scl_pin_i,
    input logic       sda_pin_i,
    input logic       sda_oe_i,
    input logic       scl_i,      // filtered
    input logic       sda_i,
    // The target's registers, for the invariants only
    input logic [1:0] state_i,
    input logic [3:0] bits_i,
    input logic [7:0] data_i
);
  filter_rules u_scl (
      .clk_i,
      .line_i (scl_pin_i),
      .level_i(scl_i)
  );

  filter_rules u_sda (
      .clk_i,
      .line_i (sda_pin_i),
      .level_i(sda_i)
  );

  logic [2:1] scl_q, sda_q;  // one and two clocks ago
  logic start, stop, rise, fall;

  assign start = &{scl_q, scl_i} && sda_q == 2'b10;
  assign stop  = &{scl_q, scl_i} && sda_q == 2'b01;
  assign rise  = scl_i && !scl_q[1];
  assign fall  = !scl_i && scl_q[1];

  logic       busy_q;  // between START and STOP
  logic [3:0] clocks_q;  // rises in this byte, up to 9
  logic       later_q;  // the address and its ACK clock are over
  logic [7:0] address_q;
  logic nacked_q, ack_turn_q, read_turn_q, addressed, reading;

  assign addressed = busy_q && (later_q || clocks_q >= 8) && address_q[7:1] == ADDRESS;
  assign reading   = address_q[0];

  always_ff @(posedge clk_i) begin
    scl_q <= {scl_q[1], scl_i};
    sda_q <= {sda_q[1], sda_i};
    if (!rst_ni || start || stop) begin
      busy_q <= rst_ni && start;
      {clocks_q, later_q, nacked_q, ack_turn_q, read_turn_q} <= '0;
    end else if (rise) begin
      clocks_q <= clocks_q + 4'd1;
      if (!later_q && clocks_q < 8) address_q <= {address_q[6:0], sda_i};
      if (later_q && clocks_q == 8 && reading && sda_i) nacked_q <= 1'b1;
    end else if (fall) begin
      if (clocks_q == 9) {clocks_q, later_q} <= {4'd0, 1'b1};
      ack_turn_q  <= addressed && clocks_q == 8 && !(later_q && reading);
      read_turn_q <= addressed && clocks_q != 8 && reading && !nacked_q;
    end
  end

  always_comb begin
    if (ready_i) begin
      assert (!sda_oe_i || ack_turn_q || read_turn_q);
      assert (!ack_turn_q || sda_oe_i);
      assert (busy_q || !sda_oe_i);

      cover (sda_oe_i && ack_turn_q && later_q);
      cover (sda_oe_i && read_turn_q);
      cover (nacked_q && clocks_q == 1);
      cover (busy_q && later_q && !addressed);
      cover (sda_oe_i && stop);
    end
  end

  // What makes the rules inductive: the target and the observer agree on where they are.
  localparam logic [1:0] Idle = 2'd0, Address = 2'd1, Write = 2'd2, Read = 2'd3;
  logic in_address, in_ack;
  logic [7:0] received;

  assign in_ack     = clocks_q == 9 || (clocks_q == 8 && !scl_q[1]);
  assign in_address = busy_q && !later_q && !in_ack;
  assign received   = ~(8'hff << clocks_q);

  always_comb begin
    if (ready_i) begin
      assert (clocks_q <= (scl_q[1] ? 9 : 8));
      assert (state_i == (in_address ? Address : !addressed || nacked_q ? Idle :
                          reading ? Read : Write));
      assert (!busy_q || bits_i == (clocks_q == 9 ? 0 : clocks_q));
      assert (!in_address || (data_i & received) == (address_q & received));
      assert (ack_turn_q == (addressed && in_ack && !(later_q && reading)));
      assert (!read_turn_q || (addressed && reading && later_q && !in_ack));
      assert (!nacked_q || (later_q && reading));
    end
  end
endmodule
