# Run by the install. The program writes a save file for each dump, so those that are installed come
# from running each chip's tour. Takes `program`, `vectors`, `waves` and `ending`.
file(MAKE_DIRECTORY "${waves}")
file(GLOB chips RELATIVE "${vectors}" "${vectors}/*")
foreach(chip IN LISTS chips)
  if(EXISTS "${vectors}/${chip}/tour.vec")
    execute_process(COMMAND "${program}" run "${vectors}/${chip}/tour.vec"
                            --waves "${waves}/${chip}.${ending}"
                    OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  endif()
endforeach()
