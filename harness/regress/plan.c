#include "regress/plan.h"

#include <errno.h>
#include <fnmatch.h>
#include <fts.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "dut/load.h"
#include "vector/reader.h"

char *vk_find_stock(vk_error *error) {
    char *program = realpath("/proc/self/exe", NULL);
    if (program)
        *strrchr(program, '/') = '\0';
    char *installed = vk_printed("%s/../share/vkcosim/vectors", program ? program : "");
    char *found = realpath(installed, NULL);
    if (!found && !(found = realpath(VKCOSIM_SOURCE_VECTORS, NULL)))
        vk_fail_at(error, installed, 0, 0, "the stock vectors are missing; install vkcosim again");
    free(program);
    free(installed);
    return found;
}

/* A word matches anywhere in a name, but not as the start of a longer number. */
static bool matches(const char *only, const char *name) {
    bool found = !only;
    for (const char *word = only; word && !found; word = strchr(word, ','), word += !!word) {
        const int length = (int)strcspn(word, ",");
        const bool number = length && strchr("0123456789", word[length - 1]);
        char *pattern = vk_printed("*%.*s%s", length, word, number ? "?([!0-9]*)" : "*");
        found = length && fnmatch(pattern, name, FNM_EXTMATCH) == 0;
        free(pattern);
    }
    return found;
}

static bool suits(const vk_selection *selection, const vk_setup *setup) {
    vk_error unused;
    return (!selection->chip || selection->chip == setup->chip) &&
           (!selection->dut || vk_dut_fits(selection->dut, setup, &unused));
}

/* Takes over the test's strings. */
static void add(vk_plan *plan, const vk_selection *selection, vk_test test) {
    if (plan->count == plan->capacity) {
        plan->capacity = 2 * plan->capacity + 64;
        plan->tests = vk_allocated(realloc(plan->tests, plan->capacity * sizeof test));
    }
    test.seed = vk_hash_text(selection->seed, test.name) >> 24;
    plan->digest = vk_hash_text(plan->digest ^ test.seed, test.name);
    plan->tests[plan->count++] = test;
}

static bool digest_file(vk_plan *plan, vk_lines *lines, vk_error *error) {
    char *line;
    int status = vk_lines_rewind(lines, error) ? 1 : -1;
    while (status > 0 && (status = vk_lines_next(lines, &line, error)) > 0)
        plan->digest = vk_hash_text(plan->digest, line);
    return status == 0;
}

static bool is_vector(const char *path) {
    return fnmatch("*.vec", path, FNM_CASEFOLD) == 0;
}

static bool add_file(vk_plan *plan, const vk_selection *selection, const char *path,
                     const char *name, vk_error *error) {
    vk_test test = {.name = vk_printed("%.*s", (int)strlen(name) - 4 * is_vector(name), name)};
    bool wanted = matches(selection->only, test.name), ok = true;
    for (size_t n = 0; wanted && n < plan->count; n++) {
        wanted = strcmp(plan->tests[n].name, test.name) != 0;
        /* The same name for another file: the user's is known by its whole path. */
        if (!wanted && strcmp(plan->tests[n].path, path) != 0 && strncmp(name, "./", 2) != 0) {
            free(test.name);
            test.name = vk_printed("./%s", name);
            wanted = true;
        }
    }
    vk_lines *lines = wanted ? vk_lines_open(path, error) : NULL;
    vk_setup setup;
    if (wanted) {
        ok = lines && vk_vector_check(lines, &setup, error);
        wanted = ok && suits(selection, &setup);
    }
    if (wanted) {
        test.chip = setup.chip;
        test.package = setup.package;
        test.path = vk_allocated(strdup(path));
        add(plan, selection, test);
        ok = digest_file(plan, lines, error);
    } else {
        free(test.name);
    }
    vk_lines_close(lines);
    return ok;
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

/* A file, or the vectors under a folder. Their names leave out the first `skip` characters. */
static bool add_path(vk_plan *plan, const vk_selection *selection, const char *path, size_t skip,
                     vk_error *error) {
    FTS *tree = fts_open((char *[]){(char *)path, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    bool ok = true, any = false;
    for (const FTSENT *entry; tree && ok && (entry = fts_read(tree));) {
        const int kind = entry->fts_info;
        if (kind == FTS_DNR || kind == FTS_ERR || kind == FTS_NS) {
            ok = vk_fail_at(error, entry->fts_path, 0, 0, "cannot open: %s",
                            strerror(entry->fts_errno));
        } else if (kind == FTS_DEFAULT && entry->fts_level == 0) {
            ok = vk_fail_at(error, path, 0, 0, "a regression needs files that it can read again");
        } else if ((kind == FTS_F || kind == FTS_SLNONE) &&
                   (entry->fts_level == 0 ||
                    (is_vector(entry->fts_name) && entry->fts_name[0] != '.'))) {
            any = true;
            ok = add_file(plan, selection, entry->fts_path, entry->fts_path + skip, error);
        }
    }
    if (tree)
        fts_close(tree);
    return ok && (any || vk_fail_at(error, path, 0, 0, "there is no .vec file here"));
}

static void add_scenarios(vk_plan *plan, const vk_selection *selection, const vk_setup *setup,
                          uint64_t number) {
    vk_test test = {.chip = setup->chip, .package = setup->package};
    const bool largest = test.package == test.chip->packages;
    for (unsigned n = 0; (test.scenario = vk_scenario_of(test.chip, n)); n++) {
        test.name = vk_printed("%s/random-%s%s%s-%" PRIu64, test.chip->name,
                               largest ? "" : test.package->name, largest ? "" : "-",
                               vk_scenario_name(test.scenario), number);
        if (matches(selection->only, test.name))
            add(plan, selection, test);
        else
            free(test.name);
    }
}

bool vk_make_plan(vk_plan *plan, const vk_selection *selection, vk_error *error) {
    *plan = (vk_plan){.seed = selection->seed};
    const char *stock = selection->stock;
    if (stock && !add_path(plan, selection, stock, strlen(stock) + 1, error))
        return false;
    for (size_t n = 0; n < selection->path_count; n++)
        if (!add_path(plan, selection, selection->paths[n], 0, error))
            return false;
    for (uint64_t number = 1; number <= selection->seeds; number++) {
        for (const vk_chip *const *chip = vk_chips; *chip; chip++) {
            for (vk_setup setup = vk_setup_for(*chip); setup.package->name; setup.package++)
                if (suits(selection, &setup))
                    add_scenarios(plan, selection, &setup, number);
        }
    }
    return plan->count ||
           vk_fail(error,
                   "no test matches this selection; 'vkcosim regress --list' names them all");
}

void vk_plan_free(vk_plan *plan) {
    for (size_t n = 0; n < plan->count; n++) {
        free(plan->tests[n].name);
        free(plan->tests[n].path);
    }
    free(plan->tests);
    *plan = (vk_plan){0};
}

vk_lines *vk_test_open(const vk_test *test, char **text, vk_error *error) {
    *text = NULL;
    if (test->path)
        return vk_lines_open(test->path, error);
    char *body = vk_random_vector(test->chip, test->package, test->scenario, test->seed);
    *text = vk_printed("# %s, which ran with --seed %" PRIu64 "\n%s", test->name, test->seed, body);
    free(body);
    return vk_lines_open_text(test->name, *text, strlen(*text), error);
}

char *vk_test_file(const vk_test *test, const char *folder, const char *suffix) {
    /* Stock and random tests are CHIP/NAME. Other names could come out alike, so they get a tag. */
    const size_t chip = strlen(test->chip->name), length = strlen(test->name);
    const bool plain = strncmp(test->name, test->chip->name, chip) == 0 && length < 120 &&
                       strrchr(test->name, '/') == test->name + chip;
    if (plain)
        return vk_printed("%s/%s-%s.%s", folder, test->chip->name, test->name + chip + 1, suffix);
    return vk_printed("%s/%.120s-%06" PRIx64 ".%s", folder, basename(test->name),
                      vk_hash_text(0, test->name) >> 40, suffix);
}
