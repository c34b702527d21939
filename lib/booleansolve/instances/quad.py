"""A toy version of the stream cipher QUAD (Berbain, Gilbert and Patarin), without key setup."""

from collections.abc import Sequence

from booleansolve.arguments import Integer, integer
from booleansolve.bits import random_bits
from booleansolve.instances.random import Planted, seed_or_random, uniform_system
from booleansolve.system import System


class Quad:
    """Random public quadratic maps on an n-bit state: a step outputs P(x), and x becomes Q(x).

    The recommended QUAD outputs n bits a step, so that P and Q have 2n equations together.

    >>> cipher = Quad(16, seed=1)
    >>> state = cipher.random_state(seed=2)
    >>> cipher.state_system(cipher.keystream(state, 1)).is_root(state)
    True
    """

    def __init__(
        self, n: Integer, outputs: Integer | None = None, seed: Integer | None = None
    ) -> None:
        self.n, self.seed = integer("n", n, 1), seed_or_random(seed)
        self.outputs = self.n if outputs is None else integer("outputs", outputs, 1)
        self.update = uniform_system(self.n, self.n, self.seed, 2)
        self.output = uniform_system(self.n, self.outputs, self.seed, 3)

    def random_state(self, seed: Integer | None = None) -> tuple[int, ...]:
        """A secret state."""
        return tuple(random_bits(1, self.n, seed_or_random(seed), 4)[0].tolist())

    def keystream(self, state: Sequence[int], steps: Integer) -> list[int]:
        """The bits that so many steps output."""
        bits: list[int] = []
        for _ in range(integer("steps", steps)):
            bits += self.output.evaluate(state)
            state = self.update.evaluate(state)
        return bits

    def state_system(self, keystream: Sequence[int]) -> System:
        """The equations that the first step of a keystream puts on the state.

        Later steps have degree 4 and more in it. They serve to tell the roots apart.
        """
        return self.output.equal_to([int(bit) for bit in keystream[: self.outputs]])

    def challenge(self) -> Planted:
        """The system for a secret state that the seed determines, and that state."""
        state = self.random_state(self.seed)
        return Planted(self.state_system(self.keystream(state, 1)), state)

    def __repr__(self) -> str:
        return f"QUAD with n = {self.n} bits of state and {self.outputs} bits of output a step"
