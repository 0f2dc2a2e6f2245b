// Stands between the port mutant_i and the mutations. Verilator evaluates whatever depends on an
// input twice more in every clock, and with this register in the way that is not the whole chip.
module selector #(
    parameter int WIDTH = 9
) (
    input  logic [WIDTH-1:0] number_i,
    output logic [WIDTH-1:0] number_o
);
  always_ff @(negedge `CHIP.rst_ni) number_o <= number_i;
endmodule
