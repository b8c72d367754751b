"""Small designs in Amaranth's simulator, against numpy."""

import itertools
import random

import numpy as np
import pytest
from amaranth import hdl
from amaranth.sim import Simulator

from quod import InputError
from quod.recurrences import find
from quod.recurrences.hardware import (
    Design,
    DotProduct,
    MatrixMultiplier,
    MultiplierArray,
    MultiplyAccumulate,
    SelfTest,
    ShiftRegister,
)


def simulate(unit, bench):
    simulator = Simulator(unit)
    if unit.clocked:
        simulator.add_clock(1e-8)
    simulator.add_testbench(bench)
    simulator.run()


def packed(entries):
    return sum(int(entry) << 2 * i for i, entry in enumerate(np.ravel(entries)))


def multiply(design, a, b, ready=lambda: True):
    """The product, the cycles in which the array worked, and the cycles in all."""
    unit, memory, working = MatrixMultiplier(design), design.memory_image(a, b), []

    async def bench(ctx):
        while not ctx.get(unit.done):
            assert len(working) < 20_000
            ctx.set(unit.ready, taken := ready())
            ports = (unit.address, unit.read, unit.write, unit.write_data, unit.computing)
            *_, address, read, write, data, computing = await ctx.tick().sample(*ports)
            working.append(computing)
            assert not (read and write)
            if taken and write:
                assert address >= 2 * design.matrix_words
                memory[address] = data
            ctx.set(unit.read_data, memory[address] if taken and read else -1)

    simulate(unit, bench)
    return design.product_from(memory), working


def test_multiply_accumulate_on_all_inputs():
    unit = MultiplyAccumulate()

    async def bench(ctx):
        for a, b, s in itertools.product(range(4), repeat=3):
            ctx.set(hdl.Cat(unit.a, unit.b, unit.s), packed([a, b, s]))
            assert ctx.get(unit.c) == (a * b + s) % 4

    simulate(unit, bench)


def test_dot_product_of_the_papers_width():
    unit, rng = DotProduct(), np.random.default_rng(1)

    async def bench(ctx):
        for s in [0, 1, 2, 3] * 5:
            u, v = rng.integers(0, 4, (2, 28))
            ctx.set(hdl.Cat(unit.u, unit.v, unit.s), packed([*u, *v, s]))
            assert ctx.get(unit.w) == (u @ v + s) % 4

    simulate(unit, bench)


def test_array_accumulates_pieces():
    unit, rng = MultiplierArray(width=2, block=3), np.random.default_rng(2)

    async def bench(ctx):
        ctx.set(unit.enable, 1)
        for _ in range(2):
            rows, columns = rng.integers(0, 4, (2, 3, 8))
            for at in range(0, 8, 2):
                ctx.set(unit.first, at == 0)
                ctx.set(unit.rows, packed(rows[:, at : at + 2]))
                ctx.set(unit.columns, packed(columns[:, at : at + 2]))
                expected = rows[:, : at + 2] @ columns[:, : at + 2].T % 4
                assert ctx.get(unit.sums) == packed(expected)
                await ctx.tick()

    simulate(unit, bench)


def test_shift_register_keeps_its_vector_while_it_rotates():
    unit, pieces = ShiftRegister(width=2, depth=3), [9, 4, 14]

    async def bench(ctx):
        ctx.set(unit.load, 1)
        for piece in pieces:
            ctx.set(unit.data, piece)
            await ctx.tick()
        ctx.set(unit.load, 0)
        await ctx.tick()
        ctx.set(unit.rotate, 1)
        for piece in pieces * 2:
            assert ctx.get(unit.head) == piece
            await ctx.tick()

    simulate(unit, bench)


@pytest.mark.parametrize(
    "design",
    [Design(1, 1, 1, 2, 1), Design(3, 2, 2, 2, 1), Design(2, 5, 3, 4, 1), Design(3, 1, 2, 5, 2)],
    ids=lambda design: design.suffix,
)
@pytest.mark.parametrize("share_ready", [1, 0.5])
def test_product_equals_numpys(design, share_ready):
    a, b = np.random.default_rng(3).integers(0, 4, (2, design.size, design.size))
    rng = random.Random(4)
    product, working = multiply(design, a, b, lambda: rng.random() < share_ready)
    assert np.array_equal(product, a @ b % 4)
    assert sum(working) == design.compute_cycles


def test_loading_hides_behind_computing_after_the_first_step():
    design = Design(width=2, depth=6, block=2, row_stores=4, lanes=2)
    a, b = np.random.default_rng(5).integers(0, 4, (2, 12, 12))
    product, working = multiply(design, a, b)
    assert np.array_equal(product, a @ b % 4)
    busy = np.flatnonzero(working)[design.active_stores * design.depth :]
    assert busy[-1] - busy[0] + 1 == len(busy)


def test_smaller_matrices_are_padded():
    a, b = np.arange(6).reshape(2, 3), np.arange(3).reshape(3, 1)
    product, _ = multiply(Design(2, 2, 2, 2, 1), a, b)
    assert np.array_equal(product[:2, :1], a @ b % 4)
    with pytest.raises(InputError, match="must fit"):
        Design(2, 2, 2, 2, 1).memory_image(np.eye(5), np.eye(5))


class LateSubject(DotProduct):
    """Its answer comes one cycle late, as when the chain is too long for the clock."""

    def elaborate(self, platform):
        m = hdl.Module()
        m.submodules.dot = dot = DotProduct(self.width)
        m.d.comb += [dot.u.eq(self.u), dot.v.eq(self.v)]
        m.d.sync += self.w.eq(dot.w)
        return m


@pytest.mark.parametrize("late", [False, True])
def test_examiners_catch_a_slow_subject(late):
    unit = SelfTest(width=3, subject=LateSubject(3) if late else None)
    questions = []

    async def bench(ctx):
        for _ in range(80):
            await ctx.tick()
            questions.append(ctx.get(unit.question))
        assert ctx.get(unit.error) == late

    simulate(unit, bench)
    # The paper's test data is itself the uniform recurrence of x³ + x² + 1.
    assert questions[8:] == find("x^3+x^2+1").to_numpy(72, bits=12).tolist()


@pytest.mark.parametrize("fields", [{"lanes": 3}, {"row_stores": 1}, {"width": 0}, {"depth": 999}])
def test_impossible_designs_are_refused(fields):
    with pytest.raises(InputError):
        Design(**fields)
