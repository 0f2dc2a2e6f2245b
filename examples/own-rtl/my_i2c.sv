// An oversampling I2C target for a clock of 8 MHz: whole bytes in and out.
module my_i2c #(
    parameter logic [6:0] Address = 7'h38
) (
    input  logic       clk,
    input  logic       rst_n,
    input  logic       scl_pin,
    input  logic       sda_pin,
    output logic       sda_low,
    output logic       addressed,  // one clock: a transfer to this chip begins
    output logic       received,   // one clock: `data` is a written byte
    output logic [7:0] data,
    input  logic       refuse,     // with `received`: NACK this byte and drop the rest
    output logic       prefetch,   // one clock: `reply` may be needed soon
    output logic       fetch,      // one clock: `reply` has been taken
    input  logic [7:0] reply
);
  typedef enum logic [1:0] {Idle, Header, Write, Read} state_e;

  // Two stages against metastability. A 50 ns spike lands in one sample at most, so a level
  // counts once two samples agree.
  logic [2:0] scl_taps, sda_taps;
  logic scl, sda;
  logic [1:0] scl_past, sda_past;

  always_ff @(posedge clk) begin
    scl_taps <= {scl_taps[1:0], scl_pin};
    sda_taps <= {sda_taps[1:0], sda_pin};
    if (scl_taps[2] == scl_taps[1]) scl <= scl_taps[1];
    if (sda_taps[2] == sda_taps[1]) sda <= sda_taps[1];
    scl_past <= {scl_past[0], scl};
    sda_past <= {sda_past[0], sda};
  end

  // Data may move with either edge of SCL, so only an SDA edge with SCL high before, at and
  // after it is a START or STOP.
  wire scl_steady = scl && scl_past == 2'b11;
  wire start = scl_steady && sda_past == 2'b10;
  wire stop = scl_steady && sda_past == 2'b01;
  wire rise = scl && !scl_past[0];
  wire fall = !scl && scl_past[0];
  assign prefetch = rise;

  state_e state;
  logic [3:0] clocks;  // SCL rises in this byte; the ninth is the acknowledge
  logic [6:0] unsent;
  logic acknowledged;

  always_ff @(posedge clk) begin
    addressed <= 1'b0;
    received  <= 1'b0;
    fetch     <= 1'b0;
    if (!rst_n || stop) begin
      state   <= Idle;
      sda_low <= 1'b0;
    end else if (start) begin
      state   <= Header;
      clocks  <= 4'd0;
      sda_low <= 1'b0;
    end else if (received && refuse) begin
      state <= Idle;
    end else if (rise && state != Idle) begin
      clocks <= clocks + 4'd1;
      if (clocks < 4'd8) data <= {data[6:0], sda};
      else acknowledged <= !sda;
      received <= state == Write && clocks == 4'd7;
    end else if (fall && state != Idle) begin
      if (clocks == 4'd8) begin
        if (state == Header && data[7:1] != Address) state <= Idle;
        else sda_low <= state != Read;
      end else if (clocks == 4'd9) begin
        clocks    <= 4'd0;
        sda_low   <= 1'b0;
        addressed <= state == Header;
        if (state == Read && !acknowledged) begin
          state <= Idle;
        end else if (state == Read || (state == Header && data[0])) begin
          state   <= Read;
          sda_low <= !reply[7];
          unsent  <= reply[6:0];
          fetch   <= 1'b1;
        end else begin
          state <= Write;
        end
      end else if (state == Read) begin
        sda_low <= !unsent[6];
        unsent  <= {unsent[5:0], 1'b1};
      end
    end
  end
endmodule
