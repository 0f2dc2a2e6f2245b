// Brings one I2C line into the clock domain and drops pulses of up to 50 ns (tSP).
// It has no reset: it follows the line during reset, so the level found there is not an edge.
module vk_spike_filter #(
    parameter int CLK_HZ = 48_000_000
) (
    input  logic clk_i,
    input  logic line_i,
    output logic level_o,    // the filtered line
    output logic previous_o  // level_o one clock ago
);
  // One sample more than a spike can cover.
  localparam int SpikeHz = 20_000_000;
  localparam int Samples = CLK_HZ / SpikeHz + 2;

  logic               metastable_q;
  logic [Samples-1:0] samples_q;

  assign level_o = previous_o ? |samples_q : &samples_q;

  always_ff @(posedge clk_i) begin
    metastable_q <= line_i;
    samples_q    <= {samples_q[Samples-2:0], metastable_q};
    previous_o   <= level_o;
  end
endmodule
