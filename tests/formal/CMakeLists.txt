# The target formal: every proof for every chip and package, and again with a planted bug.
# It is not part of the default build. Each run has a folder in <build>/formal.
file(GLOB inputs CONFIGURE_DEPENDS *.sv *.v *.cmake)

# Adds a run of each proof. `variant` is a switch of prove.cmake, or "plain".
function(prove chip variant)
  set(proofs sda ram select levels rest)
  if(chip STREQUAL vk1629)
    set(proofs dout ram select rest)
  endif()
  foreach(proof IN LISTS proofs)
    string(TOLOWER ${chip}-${proof}-${variant} run)
    set(folder ${PROJECT_BINARY_DIR}/formal/${run})
    add_custom_command(
      OUTPUT ${folder}/passed
      COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
      COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
      COMMAND ${CMAKE_COMMAND} -E chdir ${folder} ${CMAKE_COMMAND} -DCHIP=${chip} -DPROOF=${proof}
              -D${variant}=1 -P ${CMAKE_CURRENT_SOURCE_DIR}/prove.cmake
      COMMAND ${CMAKE_COMMAND} -E touch ${folder}/passed
      DEPENDS ${inputs} ${VK_RTL}
      COMMENT "Proving ${run}"
      VERBATIM)
    list(APPEND passed ${folder}/passed)
  endforeach()
  set(passed ${passed} PARENT_SCOPE)
endfunction()

foreach(chip vk2c21 vk2c22 vk2c23 vkl076 vk1629)
  prove(${chip} plain)
endforeach()
foreach(chip vk2c22 vk2c23)
  prove(${chip} LQFP48)
endforeach()
foreach(chip vk2c21 vkl076 vk1629)
  prove(${chip} PLANT)
endforeach()
add_custom_target(formal COMMAND ${CMAKE_COMMAND} -E echo "All proofs hold." DEPENDS ${passed})
