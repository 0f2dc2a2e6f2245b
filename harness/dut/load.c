#include "dut/load.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* The build lists one VK_BUILTIN(symbol) for each chip and package. */
#define VK_BUILTIN(symbol) extern const vk_dut symbol;
#include "builtin_duts.def"
#undef VK_BUILTIN

static const vk_dut *const builtins[] = {
#define VK_BUILTIN(symbol) &(symbol),
#include "builtin_duts.def"
    NULL};

static bool is(const vk_dut *dut, const vk_setup *setup) {
    return strcmp(dut->chip, setup->chip->name) == 0 &&
           strcmp(dut->package, setup->package->name) == 0;
}

const vk_dut *vk_builtin_dut(const vk_setup *setup) {
    const vk_dut *const *dut = builtins;
    while (*dut && !is(*dut, setup))
        dut++;
    return *dut;
}

const vk_dut *vk_load_dut(const char *path, vk_error *error) {
    /* Given a bare name, dlopen() would search the system's folders. */
    char *full_path = realpath(path, NULL);
    if (!full_path) {
        vk_fail_at(error, path, 0, 0, "cannot open the plug-in: %s", strerror(errno));
        return NULL;
    }
    void *library = dlopen(full_path, RTLD_NOW | RTLD_LOCAL);
    free(full_path);
    const vk_dut *dut = library ? dlsym(library, "vkcosim_dut") : NULL;
    if (!dut)
        vk_fail_at(error, path, 0, 0, "not a vkcosim plug-in; build one with 'vkcosim dut' (%s)",
                   dlerror());
    else if (dut->version < 1 || dut->version > VK_DUT_VERSION)
        vk_fail_at(error, path, 0, 0,
                   "the plug-in has interface version %u, and this vkcosim has %d; build it again "
                   "with this program's 'vkcosim dut'",
                   dut->version, VK_DUT_VERSION);
    else if (!vk_find_chip(dut->chip) || !vk_find_package(vk_find_chip(dut->chip), dut->package))
        vk_fail_at(error, path, 0, 0,
                   "the plug-in is for %s in %s, which this vkcosim does not know", dut->chip,
                   dut->package);
    else
        return dut;
    return NULL;
}

bool vk_dut_fits(const vk_dut *dut, const vk_setup *setup, vk_error *error) {
    return is(dut, setup) ||
           vk_fail(error,
                   "the plug-in is a %s in %s, and this needs a %s in %s; build one with "
                   "'vkcosim dut --chip %s --package %s'",
                   dut->chip, dut->package, setup->chip->name, setup->package->name,
                   setup->chip->name, setup->package->name);
}
