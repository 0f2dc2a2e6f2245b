# Verifies a design with vkcosim in four shards. Copy it to .github/workflows/vkcosim.yml, and
# change the two settings below.
name: vkcosim
on: [push, pull_request]

permissions:
  contents: read

env:
  # vkcosim's source within your repository, such as a submodule.
  VKCOSIM_SOURCE: third_party/vkcosim
  # The arguments of 'vkcosim dut'.
  DESIGN: --chip vk2c21 --top my_vk2c21 --clock 8MHz rtl/*.sv
  LIBRARIES: libjansson4 libxml2 libzip4 libsystemc
  DEBIAN_FRONTEND: noninteractive

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Build vkcosim and the plug-in
        run: |
          "$VKCOSIM_SOURCE/dev" build
          cmake --install "$VKCOSIM_SOURCE/build" --prefix bench
          bench/bin/vkcosim dut $DESIGN -o bench/design.so
          tar -cf bench.tar bench
      - uses: actions/upload-artifact@v4
        with:
          name: bench
          path: bench.tar

  regress:
    needs: build
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends $LIBRARIES
      - uses: actions/download-artifact@v4
        with:
          name: bench
      - name: Run a shard
        env:
          SHARD: ${{ matrix.shard }}
          SHARDS: ${{ strategy.job-total }}
        run: |
          tar -xf bench.tar
          bench/bin/vkcosim regress --dut bench/design.so --seeds 32 \
            --shard "$SHARD/$SHARDS" --out "results/shard-$SHARD"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: results

  report:
    needs: [build, regress]
    if: ${{ !cancelled() && needs.build.result == 'success' }}
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends $LIBRARIES
      - uses: actions/download-artifact@v4
        with:
          name: bench
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: results
          merge-multiple: true
      - name: Merge the shards
        run: |
          tar -xf bench.tar
          bench/bin/vkcosim merge results/shard-* --junit results/junit.xml
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: results
          path: results
