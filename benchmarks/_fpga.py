"""Running the multiplier's Verilog through Verilator and yosys; the tests use this too."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from benchmarks.harness import program
from quod.recurrences.hardware import Design, MatrixMultiplier, to_verilog

_BENCH = """
module bench(input clk);
  reg [{bits}-1:0] memory [0:{words}-1];
  reg [{bits}-1:0] read_data;
  wire [{bits}-1:0] write_data;
  wire [$clog2({words})-1:0] address;
  wire read, write, computing, done;
  reg rst = 1;
  integer cycles = 0, working = 0;
  multiplier unit(.clk(clk), .rst(rst), .ready(1'b1), .address(address), .read(read),
    .write(write), .read_data(read_data), .write_data(write_data), .computing(computing),
    .done(done));
  initial $readmemh("before.hex", memory);
  always @(posedge clk) begin
    rst <= 0;
    if (read) read_data <= memory[address];
    if (write && !rst) memory[address] <= write_data;
    if (!rst) begin
      cycles <= cycles + 1;
      working <= working + computing;
      if (done || cycles > {patience}) begin
        $writememh("after.hex", memory);
        $display("%0d %0d", cycles, working);
        $finish;
      end
    end
  end
endmodule
"""

_MAIN = """
#include "Vbench.h"
int main() {
  Vbench bench;
  for (bench.clk = 0; !Verilated::gotFinish(); bench.clk = !bench.clk) bench.eval();
}
"""


@dataclass(frozen=True)
class Simulation:
    product: NDArray[np.uint8]
    cycles: int
    computing_cycles: int


def simulate(
    design: Design, a: NDArray[np.uint8], b: NDArray[np.uint8], folder: Path
) -> Simulation:
    """Multiply in Verilator, with a memory that is always ready."""
    patience = 10 * (design.compute_cycles + design.memory_words * design.blocks)
    bench = _BENCH.format(bits=design.word_bits, words=design.memory_words, patience=patience)
    (folder / "bench.v").write_text(bench + to_verilog(MatrixMultiplier(design), "multiplier"))
    (folder / "main.cpp").write_text(_MAIN)
    (folder / "before.hex").write_text("".join(f"{w:x}\n" for w in design.memory_image(a, b)))
    options = ["--cc", "--exe", "--build", "-Wno-fatal", "-Wno-lint", "--top-module", "bench"]
    # Optimising the generated code would take longer than it saves in the one run.
    options += ["--output-split", "0", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"]
    _run([program("verilator"), *options, "bench.v", "main.cpp"], folder)
    cycles, computing = map(int, _run([str(folder / "obj_dir" / "Vbench")], folder).split()[:2])
    memory = [int(word, 16) for word in (folder / "after.hex").read_text().split()]
    return Simulation(design.product_from(memory), cycles, computing)


def synthesise(verilog: str, top: str, folder: Path) -> dict[str, int]:
    """The cells that yosys needs on a Virtex-5, with the hierarchy kept, by type."""
    (folder / "design.v").write_text(verilog)
    script = f"synth_xilinx -family xc5v -noiopad -nodsp -top {top}; tee -o cells.txt stat"
    _run([program("yosys"), "-q", "-p", script, "design.v"], folder)
    totals = (folder / "cells.txt").read_text().rpartition("Number of cells:")[2]
    return {cell: int(count) for cell, count in re.findall(r"(?m)^ +(\w+) +(\d+)$", totals)}


def count_luts(cells: dict[str, int]) -> tuple[int, int]:
    """The look-up tables that are logic, and those that are shift registers."""
    logic, shift = (
        sum(count for cell, count in cells.items() if cell.startswith(kinds))
        for kinds in (("LUT", "INV"), "SRL")
    )
    return logic, shift


def _run(command: list[str], folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode:
        raise RuntimeError(f"{command[0]} failed:\n{done.stderr[-2000:]}")
    return done.stdout
