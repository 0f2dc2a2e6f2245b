# The suite runs each target on its corpus: the seeds, and whatever fuzzing has found.
vk_add_suite(fuzz targets.c test_corpus.c)

# './dev fuzz' builds everything with Clang's coverage hooks, and then this program.
if(CMAKE_C_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzzer targets.c fuzzer.c)
  target_link_libraries(fuzzer PRIVATE vk_harness)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
