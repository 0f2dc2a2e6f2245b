# Writes FOLDER.cpp, which includes Verilator's output in FOLDER and then GLUE. As one unit they
# compile several times faster, and the design is inlined into the clock loop.
file(GLOB sources ${FOLDER}/*.cpp)
list(APPEND sources ${GLUE})
list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${FOLDER}.cpp ${sources})
