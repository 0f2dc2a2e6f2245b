#include "board.h"

#include "Vboard.h"

#include <memory>

board_state board;

namespace {
std::unique_ptr<VerilatedContext> context;
std::unique_ptr<Vboard> model;
} // namespace

void board_power_on(board_chip chip) {
    model.reset();
    context = std::make_unique<VerilatedContext>();
    context->threads(1);
    context->randReset(2);
    context->randSeed(1 + static_cast<int>(chip));
    model = std::make_unique<Vboard>(context.get());
    model->chip_i = static_cast<uint8_t>(chip);
    board = {};
    board.stb = board.clock = board.data = true;
    board_run(100 * BOARD_CLOCKS_PER_US);
}

void board_run(unsigned clocks) {
    model->stb_i = board.stb;
    model->clock_i = board.clock;
    model->data_i = board.data;
    model->k_i = board.k;
    for (unsigned i = 0; i < clocks; i++) {
        model->clk_i = 0;
        model->eval();
        model->clk_i = 1;
        model->eval();
    }
    board.line = model->data_o;
    board.pins = model->pins_o;
    board.clocks += clocks;
}
