#include "regress/plan.h"

#include <ctype.h>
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

/* A word matches anywhere in a name, but not as the start of a longer number at its end. */
static bool matches(const char *only, const char *name) {
    bool found = !only;
    for (const char *word = only; word && !found; word = strchr(word, ','), word += !!word) {
        const size_t length = strcspn(word, ",");
        const bool number = length && isdigit((unsigned char)word[length - 1]);
        if (strcspn(word, "*?") < length) {
            char *pattern = vk_printed("*%.*s%s", (int)length, word, number ? "" : "*");
            found = fnmatch(pattern, name, FNM_NOESCAPE) == 0;
            free(pattern);
        }
        for (const char *at = name; length && !found && (at = strchr(at, *word)); at++)
            found = strncmp(at, word, length) == 0 &&
                    !(number && isdigit((unsigned char)at[length]) &&
                      !at[length + strspn(at + length, "0123456789")]);
    }
    return found;
}

static bool suits(const vk_selection *selection, const vk_setup *setup) {
    vk_error unused;
    return (!selection->chip || selection->chip == setup->chip) &&
           (!selection->dut || vk_dut_fits(selection->dut, setup, &unused));
}

/* An array that has `count` elements, with room for one more. */
static void *grown(void *array, size_t count, size_t size) {
    return count & (count + 1) ? array : vk_allocated(realloc(array, 2 * (count + 1) * size));
}

static void add_entry(vk_plan *plan, const vk_test *entry, size_t *count) {
    const size_t place = plan->directed + plan->kinds;
    plan->entries = grown(plan->entries, place, sizeof *entry);
    plan->entries[place] = *entry;
    plan->digest = vk_hash_text(plan->digest, entry->name);
    ++*count;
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

static const vk_test *named(const vk_plan *plan, const char *name) {
    for (size_t n = 0; n < plan->directed; n++)
        if (strcmp(plan->entries[n].name, name) == 0)
            return &plan->entries[n];
    return NULL;
}

static bool add_file(vk_plan *plan, const vk_selection *selection, const char *path,
                     const char *name, vk_error *error) {
    vk_test test = {0};
    const int length = (int)strlen(name) - 4 * is_vector(name);
    if (snprintf(test.name, sizeof test.name, "%.*s", length, name) >= (int)sizeof test.name)
        return vk_fail_at(error, path, 0, 0, "the path is too long for a test's name");
    /* A user's file may have the name of a stock test. */
    const vk_test *namesake = named(plan, test.name);
    if (namesake && strcmp(namesake->path, path) != 0)
        snprintf(test.name, sizeof test.name, "./%s", name);
    if (named(plan, test.name) || !matches(selection->only, test.name))
        return true;
    vk_lines *lines = vk_lines_open(path, error);
    vk_setup setup;
    bool ok = lines && vk_vector_check(lines, &setup, error);
    if (ok && suits(selection, &setup)) {
        test.chip = setup.chip;
        test.package = setup.package;
        test.path = vk_allocated(strdup(path));
        add_entry(plan, &test, &plan->directed);
        ok = digest_file(plan, lines, error);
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

static void add_kinds(vk_plan *plan, const vk_setup *setup) {
    vk_test kind = {.chip = setup->chip, .package = setup->package};
    const bool largest = kind.package == kind.chip->packages;
    for (unsigned n = 0; (kind.scenario = vk_scenario_of(kind.chip, n)); n++) {
        snprintf(kind.name, sizeof kind.name, "%s/random-%s%s%s", kind.chip->name,
                 largest ? "" : kind.package->name, largest ? "" : "-",
                 vk_scenario_name(kind.scenario));
        add_entry(plan, &kind, &plan->kinds);
    }
}

static vk_test random_test(const vk_plan *plan, size_t place) {
    vk_test test = plan->entries[plan->directed + place % plan->kinds];
    const size_t length = strlen(test.name);
    test.number = place / plan->kinds + 1;
    snprintf(test.name + length, sizeof test.name - length, "-%" PRIu64, test.number);
    return test;
}

/* Returns how many random tests there are. */
static size_t choose_random_tests(vk_plan *plan, const vk_selection *selection) {
    const size_t all = plan->kinds * selection->seeds;
    size_t count = 0;
    for (size_t place = 0; selection->only && place < all; place++) {
        if (!matches(selection->only, random_test(plan, place).name))
            continue;
        plan->chosen = grown(plan->chosen, count, sizeof *plan->chosen);
        plan->chosen[count++] = (uint32_t)place;
        plan->digest = vk_hash_text(plan->digest + place, "");
    }
    return selection->only ? count : all;
}

bool vk_make_plan(vk_plan *plan, const vk_selection *selection, vk_error *error) {
    *plan = (vk_plan){.seed = selection->seed};
    const char *stock = selection->stock;
    if (stock && !add_path(plan, selection, stock, strlen(stock) + 1, error))
        return false;
    for (size_t n = 0; n < selection->path_count; n++)
        if (!add_path(plan, selection, selection->paths[n], 0, error))
            return false;
    for (const vk_chip *const *chip = vk_chips; *chip; chip++)
        for (vk_setup setup = vk_setup_for(*chip); setup.package->name; setup.package++)
            if (suits(selection, &setup))
                add_kinds(plan, &setup);
    plan->count = plan->directed + choose_random_tests(plan, selection);
    return plan->count ||
           vk_fail(error,
                   "no test matches this selection; 'vkcosim regress --list' names them all");
}

void vk_plan_free(vk_plan *plan) {
    for (size_t n = 0; n < plan->directed; n++)
        free((char *)plan->entries[n].path);
    free(plan->entries);
    free(plan->chosen);
    *plan = (vk_plan){0};
}

vk_test vk_plan_test(const vk_plan *plan, size_t index) {
    const size_t random = index - plan->directed;
    vk_test test = index < plan->directed
                       ? plan->entries[index]
                       : random_test(plan, plan->chosen ? plan->chosen[random] : random);
    test.seed = vk_hash_text(plan->seed, test.name) >> 24;
    return test;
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
