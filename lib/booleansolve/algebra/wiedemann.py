"""TestConsistency, Algorithm 2 of the paper, after Giesbrecht, Lobo and Saunders."""

from collections.abc import Callable
from random import Random
from typing import Any

from booleansolve.algebra.rings import Matrix, Vector, sage

BlackBox = Callable[[Vector], Vector]


class _Extension:
    """Vectors over a field GF(2^e) that is large enough for random choices to be generic."""

    def __init__(self, size: int, random: Random) -> None:
        self.size, self.random = size, random
        self.field = sage().GF(2 ** max(8, 2 * size.bit_length() + 3), "z")
        self.ring = self.field["X"]
        self.powers = [self.field.gen() ** i for i in range(self.field.degree())]

    def random_vector(self) -> Vector:
        bits = self.random.getrandbits
        elements = [sum(z for z in self.powers if bits(1)) for _ in range(self.size)]
        return sage().vector(self.field, elements)

    def coordinates(self, x: Vector) -> list[Vector]:
        """The vectors x_i over GF(2) with x = sum of x_i z^i."""
        rows = [entry.polynomial().padded_list(len(self.powers)) for entry in x]
        return list(sage().matrix(sage().GF(2), rows).columns())

    def extend(self, box: BlackBox) -> BlackBox:
        """A black box over GF(2) acts on each coordinate."""

        def extended(x: Vector) -> Vector:
            images = sage().matrix(self.field, [box(part) for part in self.coordinates(x)])
            return sage().vector(self.field, self.powers) * images

        return extended

    def toeplitz(self, upper: bool) -> BlackBox:
        """A random unit triangular Toeplitz matrix: a product of polynomials, cut short."""
        factor = self.ring([1, *self.random_vector()[1:]])
        step = -1 if upper else 1

        def multiply(x: Vector) -> Vector:
            product = (factor * self.ring(list(x)[::step])).padded_list(2 * self.size)
            return sage().vector(self.field, product[: self.size][::step])

        return multiply


def _random_solution(box: BlackBox, b: Vector, space: _Extension) -> Vector:
    """If A x = b is consistent, then most likely a random solution; else some vector.

    With random Toeplitz U and L, the matrix B = U A L is most likely invertible on its image, which
    holds U b. So the minimal polynomial f of c = U b + B w has f(0) != 0, and f(B) c = 0 gives
    a vector y with B y = c. Then x = L (y + w), where the random w makes x random.
    """
    upper, lower = space.toeplitz(upper=True), space.toeplitz(upper=False)
    w, projection = space.random_vector(), space.random_vector()

    def preconditioned(x: Vector) -> Vector:
        return upper(box(lower(x)))

    c = upper(b) + preconditioned(w)
    sequence, x = [], c
    for _ in range(2 * space.size):
        sequence.append(projection * x)
        x = preconditioned(x)
    f = _berlekamp_massey(sequence, space.ring)
    y = 0 * c
    for coefficient in reversed(f.list()[1:]):
        y = preconditioned(y) + coefficient * c
    return lower((y / f[0] if f[0] else y) + w)


def _berlekamp_massey(sequence: list[Any], ring: Any) -> Any:
    from sage.matrix.berlekamp_massey import berlekamp_massey

    return ring(berlekamp_massey(sequence)) if any(sequence) else ring.one()


def consistency_test(
    a: BlackBox, transpose: BlackBox, b: Vector, seed: int = 0
) -> tuple[str, Vector]:
    """("consistent", x) with A x = b, or ("inconsistent", u) with u A = 0 and u b = 1.

    The square matrix A over GF(2) is known only through x -> A x and u -> A^t u. The answer is
    always right and lies over GF(2); only the running time is random.
    """
    if b.is_zero():
        return "consistent", b
    space = _Extension(len(b), Random(int(seed)))
    target = b.change_ring(space.field)
    while True:
        # A and b lie over GF(2), so each coordinate of a witness is a candidate over GF(2).
        x = space.coordinates(_random_solution(space.extend(a), target, space))[0]
        if a(x) == b:
            return "consistent", x
        for u in space.coordinates(_random_solution(space.extend(transpose), 0 * target, space)):
            if u * b == 1 and transpose(u).is_zero():
                return "inconsistent", u


def decide(a: Matrix, b: Vector, seed: int = 0) -> tuple[str, Vector]:
    """TestConsistency for A x = b with a matrix of any shape, made square with zeros."""
    rows, columns = a.dimensions()
    size, transposed = max(rows, columns), a.transpose()

    def padded(x: Vector) -> Vector:
        return sage().vector(sage().GF(2), list(x) + [0] * (size - len(x)))

    verdict, witness = consistency_test(
        lambda x: padded(a * x[:columns]), lambda u: padded(transposed * u[:rows]), padded(b), seed
    )
    return verdict, witness[: columns if verdict == "consistent" else rows]


def las_vegas_refutation(matrix: Matrix, seed: int = 0) -> Vector | None:
    """A solution of u M = (0, ..., 0, 1) by TestConsistency, or None."""
    one = sage().vector(sage().GF(2), [0] * (matrix.ncols() - 1) + [1])
    verdict, witness = decide(matrix.transpose(), one, seed)
    return witness if verdict == "consistent" else None
