#include "capture/grid.h"

#include <math.h>
#include <string.h>

/* Coarser stamps are taken as exact: a regular bus clock would pass for a rounded grid. */
#define COARSEST_ROUNDING (10 * VK_NS)
enum { FEWEST_STEPS_A_PERIOD = 8, MOST_PERIODS_TRIED = 4096, FEWEST_INTERVALS = 4 };

static vk_time common_divisor(vk_time a, vk_time b) {
    while (b) {
        vk_time rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

void vk_grid_note(vk_grid *grid, vk_time time) {
    vk_time interval = time - grid->last;
    bool first = grid->last == 0;
    grid->last = time;
    if (first)
        return;
    grid->divisor = common_divisor(interval, grid->divisor);

    unsigned at = 0;
    for (unsigned end = grid->count; at < end;) {
        unsigned middle = (at + end) / 2;
        if (grid->shortest[middle] < interval)
            at = middle + 1;
        else
            end = middle;
    }
    if (at == VK_GRID_INTERVALS || (at < grid->count && grid->shortest[at] == interval))
        return;
    grid->count += grid->count < VK_GRID_INTERVALS;
    memmove(&grid->shortest[at + 1], &grid->shortest[at],
            (grid->count - 1 - at) * sizeof *grid->shortest);
    grid->shortest[at] = interval;
}

/* The period that goes `parts` times into the shortest interval, if the others agree; else 0.
 * Each interval narrows the range, until one is too long for its count of periods to be sure. */
static double fit(const vk_grid *grid, unsigned parts) {
    double step = (double)grid->divisor;
    double low = ((double)grid->shortest[0] - step) / parts;
    double high = ((double)grid->shortest[0] + step) / parts;
    unsigned agreed = 1;
    for (; agreed < grid->count; agreed++) {
        double interval = (double)grid->shortest[agreed];
        double periods = round(2 * interval / (low + high));
        if (periods * (high - low) + 2 * step > low)
            break;
        low = fmax(low, (interval - step) / periods);
        high = fmin(high, (interval + step) / periods);
        if (low > high)
            return 0;
    }
    return agreed >= FEWEST_INTERVALS ? high : 0;
}

vk_time vk_grid_period(const vk_grid *grid) {
    if (grid->count == 0 || grid->divisor > COARSEST_ROUNDING)
        return grid->divisor;
    for (unsigned parts = 1; parts <= MOST_PERIODS_TRIED; parts++) {
        if (grid->shortest[0] / parts < FEWEST_STEPS_A_PERIOD * grid->divisor)
            break;
        double period = fit(grid, parts);
        if (period > 0)
            return (vk_time)ceil(period) + grid->divisor;
    }
    return grid->divisor;
}
