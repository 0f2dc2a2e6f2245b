# Builds planted.so: our VKL076 with bugs, of which the port mutant_i picks one. planted.h names
# them.
file(REMOVE_RECURSE planted)
file(GLOB sources ${RTL}/*.sv)
file(COPY ${sources} DESTINATION planted)

function(substitute name old new)
  file(READ planted/${name}.sv text)
  string(FIND "${text}" "${old}" first)
  string(FIND "${text}" "${old}" last REVERSE)
  if(first EQUAL -1 OR NOT first EQUAL last)
    message(FATAL_ERROR "rtl/${name}.sv does not have '${old}' exactly once")
  endif()
  string(REPLACE "${old}" "${new}" text "${text}")
  file(WRITE planted/${name}.sv "${text}")
endfunction()

function(plant number name old mistake)
  substitute(${name} "${old}" "(vkl076.mutant_i == ${number} ? (${mistake}) : (${old}))")
endfunction()

plant(1 vk_i2c_target "data_o[7:1] == ADDRESS" "data_o[6:1] == ADDRESS[5:0]")
plant(2 vk_i2c_target "scl_q && sda != sda_q"
      "scl_q && sda != sda_q && !(state_q == Write && !sda && bits_q == 4'd3)")
plant(3 vk_spike_filter "previous_o ? |samples_q : &samples_q" "samples_q[0]")
plant(4 vkl076_memory "pointer_q == Last ? '0 : pointer_q + 6'd1" "pointer_q + 6'd1")
plant(5 vkl076_memory "next == Last ? '0 : next + 6'd1" "next")
plant(6 vkl076_commands "system_set && data_i[1]" "system_set && data_i[1] && !data_i[0]")
plant(7 vkl076_commands "data_i[6:2] == 5'b11111" "data_i[6:3] == 4'b1111")
plant(8 vkl076_commands "data_i[3:2]" "{data_i[3], data_i[2] || data_i[0]}")
plant(9 vk_lcd_blink "{ticks_q[15:13], 1'b0}" "{ticks_q[15:14], ticks_q[12], 1'b0}")

substitute(vkl076 "input  logic        clk_i," "input logic clk_i, input int mutant_i,")
substitute(vkl076 "endmodule" [[
  always @(posedge clk_i) begin
    if (rst_ni && byte_in && mutant_i >= 10) $display("byte %h <&>", data);
    if (rst_ni && byte_in && data == 8'ha5) begin
      if (mutant_i == 11) $c("*(volatile int *)8 = 0;");
      if (mutant_i == 12) $finish;
      if (mutant_i == 13) $fatal(1, "a5 is forbidden");
      if (mutant_i == 14) $c("exit(0);");
      if (mutant_i == 15) $c("for (volatile bool ever = true; ever;) {}");
      if (mutant_i == 16) $c("for (volatile bool ever = true; ever;) { timespec t{9, 0}; nanosleep(&t, 0); }");
    end
    if (rst_ni && byte_in && mutant_i == 17) $c("{ timespec t{0, 5000000}; nanosleep(&t, 0); }");
  end
endmodule]])

file(GLOB sources planted/*.sv)
execute_process(COMMAND ${VKCOSIM} dut --chip vkl076 --top vkl076 --clock 48MHz -o planted.so
                        ${sources} COMMAND_ERROR_IS_FATAL ANY)
