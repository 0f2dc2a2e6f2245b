# The golden models as SystemC modules. They are headers, so whoever uses them brings SystemC.
add_library(vkcosim_systemc INTERFACE)
add_library(vkcosim::systemc ALIAS vkcosim_systemc)
set_target_properties(vkcosim_systemc PROPERTIES EXPORT_NAME systemc)
target_include_directories(vkcosim_systemc INTERFACE
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_LIST_DIR}/include>)
target_compile_features(vkcosim_systemc INTERFACE cxx_std_17)
target_link_libraries(vkcosim_systemc INTERFACE vkcosim::model)
