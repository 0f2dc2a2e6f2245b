# Runs one proof in the working directory: cmake -DCHIP= -DPROOF= [-DLQFP48=1] [-DPLANT=1] -P <this>
# With PLANT, the RTL gets that proof's bug from planted_bugs.cmake, and the proof must fail.
cmake_minimum_required(VERSION 3.21)
set(here ${CMAKE_CURRENT_LIST_DIR})
string(REGEX REPLACE "^vk2c2." vk2c2x family ${CHIP})
set(name "${CHIP} ${PROOF}")

file(GLOB rtl ${here}/../../rtl/*.sv)
file(GLOB rules ${here}/*_rules.sv ${here}/environment.sv ${here}/${family}_proofs.sv ${here}/*.v)
file(COPY ${rtl} DESTINATION rtl)
file(COPY ${rules} DESTINATION rules)

# Replaces `good` by `bad` in the copy of the RTL, if the bug is the one for this run.
function(bug bug_family proof file good bad)
  if(bug_family STREQUAL family AND proof STREQUAL PROOF)
    file(READ ${here}/../../rtl/${file} text)
    string(REPLACE "${good}" "${bad}" broken "${text}")
    if(broken STREQUAL text)
      message(FATAL_ERROR "${name}: rtl/${file} no longer has the text of its planted bug")
    endif()
    file(WRITE rtl/${file} "${broken}")
  endif()
endfunction()

# Runs a command, and leaves what it printed in `log` and in <step>.log.
macro(run step)
  execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE log ERROR_VARIABLE log RESULT_VARIABLE status)
  file(WRITE ${step}.log "${log}")
  set(where "see ${CMAKE_CURRENT_BINARY_DIR}/${step}.log")
endmacro()

if(PLANT)
  include(${here}/planted_bugs.cmake)
endif()

set(package "")
set(parameters "-set PROOF \"${PROOF}\"")
if(family STREQUAL vk2c2x)
  string(APPEND parameters " -set NAME \"${CHIP}\"")
endif()
if(LQFP48)
  set(package "-chparam LQFP48 1")
  string(APPEND parameters " -set LQFP48 1")
  string(APPEND name " (LQFP48)")
endif()
set(watch "")
set(depth 7) # the spike filter's history, and one more
if(PROOF STREQUAL rest)
  set(watch "techmap -max_iter 1 -map rules/watch_registers.v ${CHIP}")
  set(depth 14) # reset, the clocks to come to rest, and one more
endif()

file(WRITE build.ys "
read_verilog -sv rtl/*.sv
hierarchy -check -top ${CHIP} ${package}
proc
flatten
rename -top ${CHIP}
read_verilog -sv -formal -DCHIP=${CHIP} rules/*.sv
${watch}
add -global_input quiet_i 1 ${CHIP} quiet_tap
chparam ${parameters} ${family}_proofs
hierarchy -check -top ${family}_proofs
proc
flatten
opt -keepdc -fast
check -assert
dffunmap
design -save built

chformal -cover -remove
opt_clean
select -assert-min 1 t:$assert
write_smt2 proof.smt2

design -load built
chformal -assert -remove
techmap -map rules/covers_to_asserts.v
techmap
setundef -zero
opt -keepdc -fast
dffunmap
aigmap
opt_clean
write_aiger -zinit covers.aig
")
run(yosys yosys -q build.ys)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "${name}: Yosys failed (${status}); ${where}")
endif()

set(smtbmc yosys-smtbmc -s z3 --unroll --noprogress -t ${depth} --dump-vcd failure.vcd)
run(base ${smtbmc} proof.smt2)
if(status EQUAL 0)
  run(induction ${smtbmc} -i proof.smt2)
endif()

if(PLANT)
  if(NOT log MATCHES "Assert failed")
    message(FATAL_ERROR "${name}: the planted bug did not break the proof; ${where}")
  endif()
  message("${name}: the planted bug breaks the proof")
  return()
elseif(NOT status EQUAL 0)
  message(FATAL_ERROR "${name}: NOT PROVED (${status}); ${where} and failure.vcd")
endif()

# A cover lies hundreds of clocks from reset, too deep for z3, so ABC searches for the traces.
run(covers yosys-abc -c "read covers.aig" -c strash -c "pdr -a -T 300")
if(NOT log MATCHES "All = ([1-9][0-9]*)\\. Proved = 0\\. Disproved = [0-9]+\\. Undecided = 0")
  message(FATAL_ERROR "${name}: a cover was not reached; ${where}")
endif()
message("${name}: proved by induction; covers reached: ${CMAKE_MATCH_1}")
