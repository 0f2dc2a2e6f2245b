file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(vkcosim_model STATIC ${sources})
add_library(vkcosim::model ALIAS vkcosim_model)
set_target_properties(vkcosim_model PROPERTIES EXPORT_NAME model)
target_include_directories(vkcosim_model PUBLIC
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
vk_warnings(vkcosim_model)
