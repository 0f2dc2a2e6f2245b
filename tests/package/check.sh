#!/usr/bin/env bash
# Builds a copy of this tree, installs and packs it, and uses the results as a user would, with
# neither the copy nor its build tree in place.
set -euo pipefail
tree=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export CMAKE_GENERATOR=Ninja CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
prefix=$work/moved
examples=$prefix/share/vkcosim/examples

# project SOURCE BUILD [CMAKE OPTIONS]
project() {
    cmake -S "$1" -B "$2" "${@:3}"
    cmake --build "$2"
}

passes() {
    ctest --test-dir "$1" --output-on-failure --no-tests=error "${@:2}"
}

it_installs_and_packs() {
    mkdir source
    tar -C "$tree" --anchored --exclude './build*' --exclude ./.git -c . | tar -C source -x
    project source build -DVKCOSIM_TESTS=OFF
    cmake --install build --prefix installed
    cpack --config build/CPackConfig.cmake -B packed
    rm -rf build
    mv source repository
    mv installed "$prefix"
}

no_installed_text_names_the_old_place() {
    ! grep -rIl "$work" "$prefix"
}

the_moved_program_runs_the_stock_vectors() {
    "$prefix/bin/vkcosim" regress --seeds 1 --junit stock.xml
    grep -q field-mahda stock.xml
}

the_installed_rtl_matches_exactly() {
    local data=$prefix/share/vkcosim
    "$prefix/bin/vkcosim" dut --chip vk2c23 --package lqfp48 --top vk2c23 --clock 48MHz -GLQFP48=1 \
        -o ours.so "$data"/rtl/*.sv
    "$prefix/bin/vkcosim" regress --dut ours.so --match exact --seeds 2
}

the_man_page_covers_every_command_and_option() {
    local command option page
    page=$(MANWIDTH=200 LC_ALL=C man --warnings --nh -M "$prefix/share/man" vkcosim 2>warnings)
    diff /dev/null warnings
    for command in $("$prefix/bin/vkcosim" --help | awk '/^  [a-z]/ { print $1 }'); do
        grep -q "vkcosim $command" <<<"$page" || { echo "no command $command" && return 1; }
        for option in $("$prefix/bin/vkcosim" "$command" --help | awk '/^  -/ { print $1 }'); do
            grep -qE -- "^ +$option( |\$)" <<<"$page" || { echo "no option $option" && return 1; }
        done
    done
}

pkg_config_links_the_models_from_c_and_cxx() {
    local flags
    read -ra flags < <(PKG_CONFIG_PATH=$(echo "$prefix"/lib*/pkgconfig) pkg-config --cflags --libs vkcosim)
    cc -std=c11 -Wall -Wextra -pedantic -Werror "$examples/firmware-test/test_display.c" "${flags[@]}" -o c
    ./c
    c++ -Wall -Werror -xc++ - "${flags[@]}" -o cxx <<'END'
#include <vkcosim/model.h>
int main() { vk_model model; return !vk_model_init(&model, "vk1629", nullptr); }
END
    ./cxx
}

the_cmake_package_links_the_models() {
    project "$examples/firmware-test" firmware -DCMAKE_PREFIX_PATH="$prefix"
    passes firmware
}

the_cmake_package_gives_the_systemc_modules() {
    project "$examples/systemc" panel -DCMAKE_PREFIX_PATH="$prefix"
    passes panel
}

the_cmake_function_passes_good_rtl_and_fails_it_after_a_bad_edit() {
    cp -r "$examples/own-rtl" 'my chip'
    project 'my chip' 'my build' -DCMAKE_PREFIX_PATH="$prefix"
    passes 'my build' -R my_vk1629
    sed -i "s/4'd7 + /4'd6 + /" 'my chip/my_led_scan.sv'
    passes 'my build' -R my_vk1629 >edited.log && return 1
    grep -q 'vk1629.brightness' edited.log
}

the_deb_holds_everything_and_runs() {
    local file
    dpkg-deb --field packed/*.deb Depends | grep -q libjansson
    dpkg-deb --extract packed/*.deb root
    for file in vkcosim.1 vkcosim.pc vkcosim-config.cmake libvkcosim_model.a model.h vk2c21.sv \
        '*.gtkw*'; do
        [ -n "$(find root/usr -name "$file")" ] || { echo "no $file" && return 1; }
    done
    root/usr/bin/vkcosim regress --chip vkl076 --seeds 1
}

fetch_content_gives_the_models_alone() {
    git -C repository init -q -b main
    git -C repository add -A
    git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm Copy
    project "$tree/tests/package/fetch" fetch -DURL="file://$work/repository" -DEXAMPLES="$examples" \
        -DVKCOSIM_BENCH=OFF
    passes fetch
    ! grep -qi verilator fetch/CMakeCache.txt
}

fetch_content_gives_the_bench() {
    project "$tree/tests/package/fetch" fetch -DVKCOSIM_BENCH=ON -DVKCOSIM_FST_DIR=OFF
    passes fetch -R leds
}

without_fst_it_writes_vcd_and_says_so() {
    local run=(fetch/_deps/vkcosim-build/vkcosim run repository/vectors/vk2c21/tour.vec)
    "${run[@]}" --waves tour.vcd
    "${run[@]}" --waves tour.fst 2>refused.log && return 1
    grep -q 'built without FST' refused.log
}

checks=(it_installs_and_packs no_installed_text_names_the_old_place
    the_moved_program_runs_the_stock_vectors the_installed_rtl_matches_exactly
    the_man_page_covers_every_command_and_option pkg_config_links_the_models_from_c_and_cxx
    the_cmake_package_links_the_models the_cmake_package_gives_the_systemc_modules
    the_cmake_function_passes_good_rtl_and_fails_it_after_a_bad_edit
    the_deb_holds_everything_and_runs fetch_content_gives_the_models_alone
    fetch_content_gives_the_bench without_fst_it_writes_vcd_and_says_so)
failed=0
set +e
for check in "${checks[@]}"; do
    # Not part of a condition, where the shell would ignore -e.
    (
        set -e
        "$check"
    ) >log 2>&1
    status=$?
    if [ "$status" -eq 0 ]; then
        echo "PASS $check"
    else
        tail -n 40 log
        echo "FAIL $check"
        failed=$((failed + 1))
    fi
done
echo "$((${#checks[@]} - failed)) passed, $failed failed"
[ "$failed" -eq 0 ]
