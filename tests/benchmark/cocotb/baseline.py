"""What a user would write instead: a full-RAM write and a check of every frame, in cocotb.

Usage: baseline.py BUILD_FOLDER RTL_SOURCE...
Writes BUILD_FOLDER/cost: the CPU seconds that a simulated second takes, without start-up.
"""

import os
import sys
import time
from pathlib import Path
from typing import Any

import cocotb
from cocotb.runner import get_runner
from cocotb.triggers import Edge, ReadOnly, Timer
from cocotb.utils import get_sim_time
from cocotbext.i2c import I2cMaster

ADDRESS = 0x38
RAM = [0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xDE, 0xF0, 0x0F, 0xA5]
FRAMES = 10
# At 1/3 bias, in each phase: COM selected, COM other, SEG on, SEG off.
LEVELS = [(3, 1, 0, 2), (0, 2, 3, 1)]


def expected(slot: int, phase: int) -> tuple[int, int]:
    selected, other, on, off = LEVELS[phase]
    com = sum((selected if n == slot else other) << 3 * n for n in range(4))
    lit = [RAM[n // 2] >> (4 * (n % 2) + slot) & 1 for n in range(20)]
    return com, sum((on if lit[n] else off) << 3 * n for n in range(20))


async def check_frames(dut: Any) -> None:
    for step in range(8 * FRAMES):
        await Edge(dut.com)
        await ReadOnly()
        seen = int(dut.com.value), int(dut.seg.value)
        assert seen == expected(step // 2 % 4, step % 2), f"step {step}: {seen[0]:o} {seen[1]:o}"


async def full_ram_write(dut: Any) -> None:
    start = time.process_time()
    # This library's clock runs at half of its `speed`.
    bus = I2cMaster(sda=dut.sda, sda_o=dut.sda_controller, scl=dut.scl, speed=760e3)
    dut.scl.value = dut.sda_controller.value = 1
    dut.rst_ni.value = 0
    await Timer(1, "us")
    dut.rst_ni.value = 1
    await Timer(1, "ms")
    checker = cocotb.start_soon(check_frames(dut))
    for transfer in ([0x80, 0x00, *RAM], [0x84, 0x03]):
        await bus.write(ADDRESS, transfer)
        await bus.send_stop()
    await checker
    cost = (time.process_time() - start) / get_sim_time("sec")
    Path(os.environ["COST_FILE"]).write_text(f"{cost}\n")


test = cocotb.test()(full_ram_write)


def main(folder: Path, sources: list[str]) -> None:
    cost_file = folder / "cost"
    cost_file.unlink(missing_ok=True)
    runner = get_runner("verilator")
    runner.build(
        sources=[Path(__file__).with_name("board.sv"), *sources],
        hdl_toplevel="board",
        build_dir=folder,
        build_args=["--timing", "-O3", "-Wno-fatal", "--timescale", "1ns/1ps", "-CFLAGS", "-O2"],
    )
    runner.test(
        hdl_toplevel="board", test_module="baseline", extra_env={"COST_FILE": str(cost_file)}
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2:])
