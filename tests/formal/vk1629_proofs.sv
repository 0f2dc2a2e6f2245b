// VK1629 with free inputs, under the rules that PROOF names.
// Yosys joins each hierconn wire to the signal of that name inside the chip.
module vk1629_proofs #(
    parameter PROOF = ""
) (
    input logic       clk_i,
    input logic       rst_ni,
    input logic       osc_tick_i,
    input logic       stb_i,
    input logic       sclk_i,
    input logic       din_i,
    input logic [3:0] k_i
);
  logic rst_n, ready, quiet, dout_oe;
  logic [7:0] grid;

  (* hierconn *) wire \u_chip.byte_in , \u_chip.write ;
  (* hierconn *) wire [7:0] \u_chip.data ;
  (* hierconn *) wire [3:0] \u_chip.address ;
  (* hierconn *) wire [127:0] \u_chip.planes ;
  (* hierconn *) wire \u_chip.u_serial.sending_q ;
  (* hierconn *) wire \u_chip.u_commands.want_data_q , \u_chip.u_commands.want_command_q ;
  (* hierconn *) wire \u_chip.u_commands.fixed_address_q ;

  environment u_environment (
      .clk_i,
      .rst_ni,
      .rst_no (rst_n),
      .ready_o(ready)
  );

  vk1629 u_chip (
      .clk_i,
      .rst_ni      (rst_n),
      .osc_tick_i,
      .stb_i,
      .sclk_i,
      .din_i,
      .dout_oe_o   (dout_oe),
      .k_i,
      .grid_o      (grid),
      .probe_addr_i(6'd0),
      .quiet_i     (quiet)
  );

  if (PROOF == "dout") begin : g_dout
    // DOUT is pulled only after a key-read command in this frame, and not once STB is high.
    logic [2:0] stb_q;
    logic asked_q;

    always_ff @(posedge clk_i) begin
      stb_q <= {stb_q[1:0], stb_i};
      if (!rst_n || stb_q[1]) asked_q <= 1'b0;
      else if (\u_chip.byte_in && (\u_chip.data & 8'hc3) == 8'h42) asked_q <= 1'b1;
    end

    always_comb begin
      if (ready) begin
        assert (!dout_oe || (asked_q && !stb_q[2]));
        assert (!\u_chip.u_serial.sending_q || asked_q);
        cover (dout_oe);
      end
    end
  end else if (PROOF == "ram") begin : g_ram
    // A pointer that is wide enough to run past 0x0F, where the chip's would wrap.
    logic [5:0] pointer_q;

    always_ff @(posedge clk_i) begin
      if (\u_chip.write ) pointer_q <= pointer_q + 6'(!\u_chip.u_commands.fixed_address_q );
      else if (\u_chip.byte_in ) pointer_q <= 6'(\u_chip.data [3:0]);
    end

    always_comb begin
      if (ready && \u_chip.u_commands.want_data_q )
        assert (pointer_q == 6'(\u_chip.address ) && !\u_chip.u_commands.want_command_q );
    end

    ram_rules #(
        .WORDS(16),
        .WIDTH(8)
    ) u_rules (
        .clk_i,
        .ready_i  (ready),
        .write_i  (\u_chip.write ),
        .pointer_i(pointer_q),
        .last_i   (6'h0f),
        .data_i   (\u_chip.data ),
        .planes_i (\u_chip.planes )
    );
  end else if (PROOF == "rest") begin : g_rest
    rest_rules #(
        .WIDTH (8),
        .CLOCKS(3)
    ) u_rules (
        .clk_i,
        .ready_i (ready),
        .tick_i  (osc_tick_i),
        .inputs_i({rst_n, stb_i, sclk_i, din_i, k_i}),
        .active_i(dout_oe),
        .quiet_o (quiet)
    );
  end else begin : g_select
    always_comb begin
      if (ready) begin
        assert ((grid & (grid - 8'd1)) == '0);
        cover (grid[1]);
      end
    end
  end
endmodule
