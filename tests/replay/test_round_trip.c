/* Seeded properties: vector -> dump -> replay -> saved vector, all with the same result. */
#include "board.h"
#include "random/random.h"
#include "support/run.h"

#include <stdlib.h>
#include <unistd.h>

static char folder[] = "/tmp/vkcosim-test-XXXXXX";

static void enter_folder(void) {
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
}

static void remove_folder(void) {
    static const char *const files[] = {"run.fst", "run.vcd", "run.gtkw", "saved.vec"};
    for (size_t n = 0; n < sizeof files / sizeof *files; n++)
        unlink(files[n]);
    rmdir(folder);
}

TestSuite(round_trip, .init = enter_folder, .fini = remove_folder);

static unsigned warning_ids(const vk_result *result) {
    unsigned ids = 0;
    for (unsigned n = 0; n < result->warnings.count; n++)
        ids |= 1U << result->warnings.list[n].id;
    return ids;
}

static void assert_same_outcome(const vk_result *a, const vk_result *b, const char *name) {
    cr_assert_eq(a->findings.failure.check, b->findings.failure.check, "%s: %s", name,
                 b->findings.failure.detail);
    cr_assert_eq(a->transactions, b->transactions, "%s", name);
    cr_assert_eq(a->unjudged, b->unjudged, "%s", name);
    cr_assert_eq(warning_ids(a), warning_ids(b), "%s", name);
    cr_assert_arr_eq(&a->lit, &b->lit, sizeof a->lit, "%s", name);
}

static void assert_saved_alike(const vk_result *replayed, const char *name) {
    const vk_result *saved = run_file("saved.vec", (vk_options){0});
    assert_same_outcome(replayed, saved, name);
    cr_assert_eq(replayed->findings.comparisons, saved->findings.comparisons, "%s", name);
    cr_assert_eq(replayed->findings.frames, saved->findings.frames, "%s", name);
    cr_assert_eq(replayed->simulated, saved->simulated, "%s", name);
}

/* A capture shows neither the board's options nor its supply, so those lines are left out. */
static void keep_bus_traffic(char *vector) {
    for (char *line = vector; *line; line = strchr(line, '\n') + 1) {
        char *from = strncmp(line, "power", 5) == 0 ? line : NULL;
        if (strncmp(line, "chip ", 5) == 0)
            from = strpbrk(line + 5, " \n");
        if (from && *from != '\n')
            *from = '#';
    }
}

/* A controller that holds SDA low for a whole bit of the chip's cannot be told from the chip. */
static bool contending, contended;

static void watch_contention(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    (void)observer, (void)news;
    const vk_model *model = vk_lockstep_model(lockstep);
    contended |= contending && model->event.flags & VK_EVENT_FALL;
    contending = model->event.flags & VK_EVENT_RISE && model->chip->bus == &vk_i2c_bus &&
                 model->port.owns && !model->port.pull && !(lockstep->controller & VK_SDA);
}

static void check_chip(const char *name) {
    const vk_chip *chip = vk_find_chip(name);
    const char *seeds = getenv("VKCOSIM_SEEDS");
    const vk_scenario *scenario;
    unsigned compared = 0;
    for (unsigned n = 0; (scenario = vk_scenario_of(chip, n)); n++) {
        for (unsigned long seed = 1; seed <= (seeds ? strtoul(seeds, NULL, 10) : 1); seed++) {
            char label[80];
            snprintf(label, sizeof label, "%s %s %lu", name, vk_scenario_name(scenario), seed);
            char *vector = vk_random_vector(chip, chip->packages, scenario, seed);
            keep_bus_traffic(vector);
            const char *dump = (n + seed) % 3 ? "run.fst" : "run.vcd";
            static vk_result original;
            vk_observer watcher = {.hear = watch_contention, .listens = VK_NEWS_EDGE};
            contending = contended = false;
            original = *run_text(vector, (vk_options){.waves.path = dump, .observer = &watcher});
            free(vector);
            assert_passed(label, &original);

            vk_error error;
            const vk_replay *replay =
                replay_source(vk_source_open(dump, &error), name, "saved.vec", (vk_options){0});
            if (!contended)
                assert_same_outcome(&original, &replay->result, label);
            assert_saved_alike(&replay->result, label);
            compared += !contended;
        }
    }
    cr_assert_geq(compared, 3);
}

Test(round_trip, vk2c21) {
    check_chip("vk2c21");
}

Test(round_trip, vk2c22) {
    check_chip("vk2c22");
}

Test(round_trip, vk2c23) {
    check_chip("vk2c23");
}

Test(round_trip, vkl076) {
    check_chip("vkl076");
}

Test(round_trip, vk1629) {
    check_chip("vk1629");
}

static const char *saved_text(void) {
    static char text[1 << 16];
    FILE *file = fopen("saved.vec", "r");
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

Test(round_trip, a_difference_is_saved_whole_and_fails_again) {
    board_start(board_i2c_limits, 500);
    board_i2c("S 70a 80a 00a 12a P  S 70a 80a 00a S 71a 13n P  S d0n P");
    const vk_replay *replay = board_replay("vk2c21", "saved.vec", (vk_options){0});
    cr_assert(!vk_passed(&replay->result));
    assert_saved_alike(&replay->result, "board");
    cr_assert_not_null(strstr(saved_text(), "\n# i2c 38 w 80 00 r 1  # at 1.1"));
    cr_assert_not_null(strstr(saved_text(), " ms, read 13\n"));
    cr_assert_not_null(strstr(saved_text(), "\n# i2c 68 w  # at"));
}

Test(round_trip, keys_that_were_read_are_pressed) {
    board_start(board_relaxed, 250);
    board_serial("[ 42 r01 r00 r00 r80 ] [ 42 r01 r00 r00 r00 ]", true);
    assert_saved_alike(&board_replay("vk1629", "saved.vec", (vk_options){0})->result, "board");
    cr_assert_not_null(strstr(saved_text(), "key KS1/K3 down\nkey KS8/K0 down\n"));
    cr_assert_not_null(strstr(saved_text(), "key KS8/K0 up\n"));
    cr_assert_not_null(strstr(saved_text(), "# ser 42 r 4  # at"));
}
