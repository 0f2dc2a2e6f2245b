#include "filter.h"

#include <math.h>

enum {
    MAX_PINS = 64,
    STEP_CLOCKS = 8, /* the modulators' period */
    SETTLE_TICKS = 5,
};

static const double clock_hz = BOARD_CLOCKS_PER_US * 1e6;
static const double tick_hz = 32768;

static unsigned level_of(const waveform *wave, unsigned pin, unsigned half) {
    unsigned com = half / 2 % wave->coms;
    unsigned phase = half % 2;
    if (pin < wave->coms)
        return pin == com ? wave->selected[phase] : wave->other[phase];
    return wave->pixels[pin - wave->coms] >> com & 1 ? wave->lit[phase] : wave->unlit[phase];
}

static double worst_dc(const waveform *wave, const double *mean) {
    double worst = 0;
    for (unsigned com = 0; com < wave->coms; com++)
        for (unsigned seg = wave->coms; seg < wave->pins; seg++)
            worst = fmax(worst, fabs(mean[com] - mean[seg]));
    return worst;
}

filter_reading filter_measure(const waveform *wave, double seconds, uint64_t stuck_low) {
    const double step_ticks = STEP_CLOCKS / clock_hz * tick_hz;
    const double half_ticks = wave->frame_ticks / (2.0 * wave->coms);
    const long frame_steps = lround(wave->frame_ticks / step_ticks);
    double volts[MAX_PINS] = {0}, mean[MAX_PINS] = {0}, gain[MAX_PINS];
    double worst = 0;

    for (unsigned pin = 0; pin < wave->pins; pin++)
        gain[pin] = -expm1(-STEP_CLOCKS / clock_hz / (seconds * (0.85 + 0.15 * (pin % 3))));

    for (long step = -lround(2 * SETTLE_TICKS / step_ticks); step < frame_steps; step++) {
        board_run(STEP_CLOCKS);
        double ticks = (double)(board.clocks - wave->first_clock) / clock_hz * tick_hz;
        unsigned half = (unsigned)(ticks / half_ticks);
        double into_half = ticks - half * half_ticks;
        /* The tick's phase is unknown, so a level may change up to a tick early. */
        bool settled = step >= 0 && into_half > SETTLE_TICKS && into_half < half_ticks - 1.5;

        for (unsigned pin = 0; pin < wave->pins; pin++) {
            double pad = (board.pins & ~stuck_low) >> pin & 1 ? FILTER_VDD : 0;
            volts[pin] += (pad - volts[pin]) * gain[pin];
            if (step >= 0)
                mean[pin] += volts[pin] / (double)frame_steps;
            if (!settled)
                continue;
            double error = fabs(volts[pin] - wave->vlcd * level_of(wave, pin, half) / wave->top);
            worst = error > worst ? error : worst;
        }
    }
    return (filter_reading){.level_error = worst / wave->vlcd, .dc_volts = worst_dc(wave, mean)};
}
