// A third LCD design, for all four chips, in search of false alarms and misses. It is a behavioural
// model for 6 MHz. Bits 8 and up of mutant_i choose among legal habits; the low byte plants a bug.
module third_lcd #(
    parameter int CHIP = 21,  // 21, 22, 23, or 76 for the VKL076
    localparam int Segs = CHIP == 21 ? 20 : CHIP == 22 ? 44 : CHIP == 23 ? 56 : 19
) (
    input  logic              clk_i,
    input  logic              rst_ni,
    input  logic              scl_i,
    input  logic              sda_i,
    output logic              sda_oe_o,
    output logic [11:0]       com_o,
    output logic [3*Segs-1:0] seg_o,
    input  logic [10:0]       mutant_i
);
  localparam bit Vkl = CHIP == 76;
  localparam logic [6:0] Address = CHIP == 21 ? 7'h38 : CHIP == 22 ? 7'h3f : 7'h3e;

  wire [7:0] bug = mutant_i[7:0];
  wire slow = mutant_i[8];  // the oscillator is 9 % slow, or else 9 % fast
  wire eager = mutant_i[9];  // settings and pixels act at once, or else from STOP and the next frame
  wire wary = mutant_i[10];  // whatever the datasheet leaves open is NACKed, or else wrecks all

  typedef struct packed {
    logic stopped, on, eighth, other_bias, vlcd_pin, by_frame, external;
    logic [1:0] rate, blink, all;
  } settings_t;
  settings_t commanded, released, active;

  logic [7:0] ram[64];
  logic [5:0] pointer;

  // The bus.
  typedef enum {Idle, Header, Command, Operand, Spare, Extra, Data, Read} role_e;
  role_e role;
  logic [1:0] scl_taps, sda_taps;
  logic scl, sda;
  logic [7:0] shift, command, reply;
  int clocks;

  function automatic logic [5:0] last_address();
    if (Vkl) return 6'h1f;
    if (CHIP == 22) return 6'h15;
    if (CHIP == 21) return commanded.eighth ? 6'h0f : 6'h09;
    return commanded.eighth ? 6'h33 : 6'h1b;
  endfunction

  function automatic logic [3:0] mirrored(logic [3:0] bits);
    return bug == 2 ? bits : {bits[0], bits[1], bits[2], bits[3]};
  endfunction

  // verilator lint_off BLKSEQ
  function automatic void step();
    if (bug == 1 && pointer == (CHIP == 22 ? 6'h14 : 6'h1b)) pointer = 6'd0;
    else pointer = pointer >= last_address() ? 6'd0 : pointer + 6'd1;
  endfunction

  function automatic void store(logic [7:0] value);
    if (pointer > last_address()) pointer = 6'd1;
    ram[Vkl && bug == 3 && pointer == 6'h1c ? 6'h09 : pointer] = value;
    step();
  endfunction

  function automatic void reset_settings();
    commanded = '0;
    commanded.stopped = !Vkl;
    pointer = Vkl && bug != 4 ? 6'h09 : 6'h00;
  endfunction

  function automatic void left_open();
    if (wary) begin
      role = Idle;
    end else begin
      foreach (ram[n]) ram[n] = ram[n] + shift;
      commanded.on = !commanded.on;
      commanded.blink = shift[1:0];
      pointer = 6'd10;
    end
  endfunction

  function automatic void decode_vkl();
    role = shift[7] || (bug == 5 && shift[6:5] != 0) ? Command : Data;
    casez (shift[6:0])
      7'b00?????: pointer = 6'(shift[4:0]);
      7'b01?????: {commanded.rate, commanded.by_frame} = bug == 6 ? {2'b00, shift[2]} : shift[4:2];
      7'b10?????: {commanded.on, commanded.other_bias} = shift[3:2];
      7'b110100?: commanded.external = shift[0];
      7'b110101?: begin
        reset_settings();
        if (bug == 7) foreach (ram[n]) ram[n] = 0;
      end
      7'b11100??: commanded.blink = bug == 8 ? shift[1:0] : -shift[1:0];
      7'b11111??: commanded.all = shift[1:0];
      default: left_open();
    endcase
  endfunction

  function automatic void decode_vk2c22();
    role = bug == 9 ? Command : Spare;
    casez (shift)
      8'b000?????: {role, pointer} = {Data, shift[5:0]};
      8'b01??????: commanded.vlcd_pin = !shift[5];
      8'b100???0?: begin
        {commanded.rate[0], commanded.stopped, commanded.on} = shift[4:2] ^ 3'b010;
        commanded.other_bias = shift[0];
      end
      8'b110000??: commanded.blink = shift[1:0];
      default: role = wary ? Idle : Spare;
    endcase
  endfunction

  function automatic void decode_operand();
    role = Extra;
    case (command)
      8'h80: {role, pointer} = {Data, bug == 10 ? 6'(shift[4:0]) : shift[5:0]};
      8'h82: {commanded.eighth, commanded.other_bias} = shift[1:0];
      8'h84: {commanded.stopped, commanded.on} = shift[1:0] ^ 2'b10;
      8'h86: commanded.rate[0] = shift[0];
      8'h88: commanded.blink = shift[1:0];
      8'h8a: commanded.vlcd_pin = !shift[5];
      default: ;
    endcase
  endfunction

  function automatic void byte_ends();
    case (role)
      Header: role = shift[7:1] != Address ? Idle : shift[0] ? Read : Command;
      Command:
      if (Vkl) decode_vkl();
      else if (CHIP == 22) decode_vk2c22();
      else {role, command} = {Operand, shift};
      Operand: decode_operand();
      Spare: role = Extra;
      Extra: left_open();
      Data: begin
        if (Vkl && bug == 11) store(8'(mirrored(shift[7:4])));
        store(Vkl ? 8'(mirrored(shift[3:0])) : shift);
      end
      default: ;
    endcase
  endfunction

  function automatic void scl_falls();
    if (clocks == 4 && Vkl && role == Data && bug != 11) store(8'(mirrored(shift[3:0])));
    if (clocks == 8) begin
      sda_oe_o = role != Read;
      byte_ends();
      if (role == Idle) sda_oe_o = 0;
      return;
    end
    if (clocks == 9 && role == Read) begin
      reply = Vkl ? {ram[pointer+1][3:0], ram[pointer][3:0]} : ram[pointer];
      repeat (Vkl ? 2 : 1) step();
    end
    clocks %= 9;
    sda_oe_o = role == Read && !reply[7-clocks];
  endfunction

  always @(negedge clk_i) begin
    automatic logic was_scl = scl, was_sda = sda;
    scl_taps = {scl_taps[0], scl_i};
    sda_taps = {sda_taps[0], sda_i};
    if (scl_taps[1] == scl_i) scl = scl_i;
    if (sda_taps[1] == sda_i) sda = sda_i;
    if (!rst_ni) begin
      reset_settings();
      {role, sda_oe_o, released} = {Idle, 1'b0, commanded};
    end else if (scl && was_scl && sda != was_sda) begin
      {role, clocks, sda_oe_o} = {sda ? Idle : Header, 32'd0, 1'b0};
      if (sda) released = commanded;
      if (sda && bug == 12) pointer = 0;
    end else if (role != Idle && scl && !was_scl) begin
      clocks++;
      if (clocks < 9) shift = {shift[6:0], sda};
      else if (role == Read && sda) role = Idle;
    end else if (role != Idle && was_scl && !scl) begin
      scl_falls();
    end
  end

  // The scan. One accumulator gives the phases, so they differ by a clock now and then.
  int accumulator, blink_clocks;
  logic [3:0] phase;
  logic odd_frame, tick;
  logic [3*Segs-1:0] late_seg;

  function automatic logic pixel(int seg, int com);
    if (active.all != 0) return bug == 13 ? active.all[1] : active.all == 2'b10;
    if (Vkl) return ram[seg+9][com];
    if (bug == 14 && seg == Segs - 2 && com == 1) return 1'b0;
    return active.eighth ? ram[seg-4][com] : ram[seg/2][seg%2*4+com];
  endfunction

  function automatic void draw();
    int top = !active.other_bias ? 3 : CHIP == 22 || Vkl ? 2 : 4;
    int slot = int'(phase) / 2;
    int off = top != 2 ? 2 : Vkl && bug != 15 ? 1 : 2;
    logic flip = (active.by_frame ? odd_frame && bug != 16 : phase[0]) != Vkl;
    logic lit = active.blink == 0 || blink_clocks % (1_500_000 << active.blink) < 1_000_000;
    logic scans = active.on && !active.stopped;
    for (int pin = -4; pin < Segs; pin++) begin
      int level = lit && pin >= 0 && pixel(pin, slot) ? 0 : off;
      if (pin < (active.eighth ? 4 : 0)) level = pin + 4 == slot ? top : 1;
      level = !scans ? 3 : flip ? top - level : level;
      if (pin < 0) com_o[3*(pin+4)+:3] = 3'(level);
      else late_seg[3*pin+:3] = pin == Segs - 1 && active.vlcd_pin ? 3'd7 : 3'(level);
    end
  endfunction

  always @(posedge clk_i) begin
    seg_o = late_seg;  // a clock behind COM
    tick  = accumulator >= 600_000_000;
    if (!rst_ni) begin
      {accumulator, blink_clocks, phase, odd_frame, active} = {69'd0, released};
      draw();
    end else if (tick || (eager && active != commanded)) begin
      if (tick) begin
        accumulator -= 600_000_000;
        phase++;
        if (phase == 0 || (phase >= 8 && !active.eighth)) {phase, odd_frame} = {4'd0, !odd_frame};
      end
      if (eager || phase == 0) active = eager ? commanded : released;
      if (active.blink == 0) blink_clocks = 0;
      draw();
    end
    // In hundredths of a phase a second.
    accumulator += (slow ? 91 : 109) * (active.eighth && bug != 17 ? 16 : 8) *
        (!Vkl ? 80 << active.rate : active.rate == 3 ? 53 : active.rate == 2 ? 64 : 80 - 9 * int'(active.rate));
    blink_clocks++;
  end
  // verilator lint_on BLKSEQ
endmodule
