// Stands in for the iCE40's PLL. The test supplies the output's rate in place of the reference;
// this checks that the dividers would make that rate, and locks after 50 us.
module SB_PLL40_CORE #(
    parameter             FEEDBACK_PATH = "SIMPLE",
    parameter logic [3:0] DIVR          = '0,
    parameter logic [6:0] DIVF          = '0,
    parameter logic [2:0] DIVQ          = '0,
    parameter logic [2:0] FILTER_RANGE  = '0
) (
    input  logic REFERENCECLK,
    input  logic RESETB,
    input  logic BYPASS,
    output logic PLLOUTGLOBAL,
    output logic LOCK
);
  localparam int OutputMhz = (12 * (int'(DIVF) + 1) / (int'(DIVR) + 1)) >> DIVQ;
  localparam bit Valid = FEEDBACK_PATH == "SIMPLE" && FILTER_RANGE == 1 && OutputMhz == 48;

  int clocks_q = 0;

  always_ff @(posedge REFERENCECLK) if (!LOCK) clocks_q <= clocks_q + 1;

  assign PLLOUTGLOBAL = REFERENCECLK;
  assign LOCK         = Valid && RESETB && !BYPASS && clocks_q == 50 * 48;
endmodule
