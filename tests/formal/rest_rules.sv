// The design comes to rest: once its inputs have held still for CLOCKS clocks with no tick, a
// further clock changes no register. watch_registers.v puts the assertion on every flip-flop, so
// none can be forgotten; this says when it applies.
module rest_rules #(
    parameter int WIDTH  = 2,
    parameter int CLOCKS = 9
) (
    input  logic             clk_i,
    input  logic             ready_i,
    input  logic             tick_i,
    input  logic [WIDTH-1:0] inputs_i,
    input  logic             active_i,  // the chip is in the middle of something
    output logic             quiet_o
);
  logic [WIDTH-1:0] inputs_q;
  logic [CLOCKS-1:0] still_q = '0;
  logic still;

  assign still   = ready_i && !tick_i && inputs_i == inputs_q;
  assign quiet_o = still && &still_q;

  always_ff @(posedge clk_i) begin
    inputs_q <= inputs_i;
    still_q  <= {still_q[CLOCKS-2:0], still};
  end

  always_comb cover (quiet_o && active_i);
endmodule

// Hands quiet_o to a flip-flop's assertion, deep in the chip.
module quiet_tap (
    input  logic quiet_i,
    output logic quiet_o
);
  assign quiet_o = quiet_i;
endmodule
