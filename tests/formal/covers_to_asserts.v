// A Yosys techmap rule for ABC, which knows no covers: one is reached when its negation fails.
(* techmap_celltype = "$cover" *)
module negated_cover (
    input A,
    input EN
);
  \$assert _TECHMAP_REPLACE_ (.A(!A), .EN(EN));
endmodule
