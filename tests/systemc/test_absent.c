/* A build without SystemC. */
#include "support/shell.h"

Test(absent, the_engine_is_refused_with_the_cure) {
    cr_assert_eq(shell("vkcosim run \"$source/vectors/vk2c21/tour.vec\" --engine systemc 2>&1"), 2);
    assert_printed("built without SystemC");
    assert_printed("-DVKCOSIM_SYSTEMC=ON");
    cr_assert_eq(shell("vkcosim regress --engine systemc 2>&1"), 2);
    assert_printed("built without SystemC");
}
