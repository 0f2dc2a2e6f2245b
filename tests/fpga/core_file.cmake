# Fails unless the FuseSoC core file in the working directory names exactly the files in rtl/.
file(GLOB present RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} rtl/*.sv)
file(READ vkcosim.core core)
string(REGEX MATCHALL "rtl/[a-z0-9_]+\\.sv" listed "${core}")
list(SORT listed)
if(NOT present OR NOT listed STREQUAL present)
  message(FATAL_ERROR "vkcosim.core lists ${listed}, but there are ${present}")
endif()
