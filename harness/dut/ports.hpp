// The Verilated design VK_MODEL, and its ports by the names in dut.h, whichever of them it has.
#pragma once

#include <cstring>
#include <type_traits>

#define VK_QUOTE(text) #text
#define VK_HEADER(name) VK_QUOTE(name.h)
#define VK_JOIN(a, b) a##b
#define VK_ROOT(model) VK_JOIN(model, ___024root)
#define VK_SYMS(model) VK_JOIN(model, __Syms)
#include VK_HEADER(VK_MODEL)
#include VK_HEADER(VK_ROOT(VK_MODEL))
#include VK_HEADER(VK_SYMS(VK_MODEL))

#include "dut.h"

namespace {

// Defines has_<port>, and set_<port> and get_<port>, which do nothing to a design without it.
#define VK_PORT(port)                                                                              \
    template <class T, class = void> constexpr bool has_##port = false;                            \
    template <class T>                                                                             \
    constexpr bool has_##port<T, std::void_t<decltype(std::declval<T &>().port)>> = true;          \
    template <class T> void set_##port([[maybe_unused]] T &top, [[maybe_unused]] uint32_t value) { \
        if constexpr (has_##port<T>)                                                               \
            top.port = static_cast<std::remove_reference_t<decltype(top.port)>>(value);            \
    }                                                                                              \
    template <class T> void get_##port([[maybe_unused]] T &top, [[maybe_unused]] void *value) {    \
        if constexpr (has_##port<T>)                                                               \
            std::memcpy(value, &top.port, sizeof top.port);                                        \
    }

VK_PORT(scl_i)
VK_PORT(sda_i)
VK_PORT(sda_oe_o)
VK_PORT(com_o)
VK_PORT(stb_i)
VK_PORT(sclk_i)
VK_PORT(din_i)
VK_PORT(dout_oe_o)
VK_PORT(k_i)
VK_PORT(grid_o)
VK_PORT(seg_o)
VK_PORT(osc_tick_i)
VK_PORT(oscin_i)
VK_PORT(probe_addr_i)
VK_PORT(probe_data_o)
VK_PORT(vlcd_step_o)
VK_PORT(mutant_i)

void set_inputs(VK_MODEL &top, uint32_t inputs) {
    top.rst_ni = (inputs & VK_IN_RUN) != 0;
    set_scl_i(top, (inputs & VK_IN_CLOCK) != 0);
    set_sclk_i(top, (inputs & VK_IN_CLOCK) != 0);
    set_sda_i(top, (inputs & VK_IN_DATA) != 0);
    set_din_i(top, (inputs & VK_IN_DATA) != 0);
    set_stb_i(top, (inputs & VK_IN_STB) != 0);
    set_oscin_i(top, (inputs & VK_IN_OSCIN) != 0);
    set_k_i(top, inputs >> VK_IN_K_SHIFT & 15);
}

} // namespace
