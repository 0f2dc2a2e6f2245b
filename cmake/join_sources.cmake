# Writes FOLDER.cpp, which includes Verilator's output in FOLDER and then GLUE. As one unit they
# compile several times faster, and the design is inlined into the clock loop.
file(GLOB sources ${FOLDER}/*.cpp)

# A seed must give the same RAM at power-on whether the design is Verilated with --cc or --sc. So a
# register's first value comes from the seed and its name alone: not from the order of the draws, as
# in older Verilators, nor from the instance's name, as in newer ones.
set(declaration "static unsigned long long vk_draw(const char *name)")
set(definition "${declaration} {
    const int seed = Verilated::threadContextp()->randSeed();
    return std::hash<std::string>{}(name + std::to_string(seed));
}")
foreach(source IN LISTS sources)
  file(READ ${source} text)
  string(REGEX REPLACE "->([A-Za-z0-9_]+) = VL_RAND_RESET_[IQ]\\("
         "->\\1 = vk_draw(\"\\1\") & VL_MASK_Q(" text "${text}")
  string(REGEX REPLACE "__VscopeHash = [^;]*" "__VscopeHash = 0" text "${text}")
  file(WRITE ${source} "${text}")
endforeach()

list(APPEND sources ${GLUE})
list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${FOLDER}.cpp "${declaration};\n" ${sources} "${definition}\n")
