# find_package(vkcosim): the targets vkcosim::model and vkcosim::vkcosim, and vkcosim_add_test().
include("${CMAKE_CURRENT_LIST_DIR}/vkcosim-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/vkcosim_add_test.cmake")
