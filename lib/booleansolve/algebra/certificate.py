"""Checks certificates in Sage's BooleanPolynomialRing. It shares no code with the kernels."""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby, zip_longest
from typing import NamedTuple

from booleansolve.algebra.macaulay import monomial_indices
from booleansolve.algebra.reference import exhaustive_search, fix
from booleansolve.algebra.rings import Polynomial, Ring, boolean_ring, monomial, to_polynomials
from booleansolve.errors import InputError
from booleansolve.files import PathLike
from booleansolve.formats.certificate import CutOffError, Record, read_header, read_records
from booleansolve.system import System, default_names
from booleansolve.theory.sizes import count_monomials

_MAX_MULTIPLIERS = 2**26


class Verification(NamedTuple):
    """Whether an answer or a certificate is right, and what was shown or what is wrong."""

    valid: bool
    reason: str

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return f"{'valid' if self.valid else 'wrong'}: {self.reason}"


def _branches(polynomials: list[Polynomial], n: int, kept: int) -> Iterator[list[Polynomial]]:
    """The specialised systems in the order of their numbers."""
    if n == kept:
        yield polynomials
        return
    for value in (0, 1):
        yield from _branches([fix(f, n - 1, value) for f in polynomials], n - 1, kept)


class Certificate:
    """A certificate on disk. Branch b gives guessed variable j the value of bit j of b."""

    def __init__(self, path: PathLike, system: System | None = None) -> None:
        self.path, self.header = path, read_header(path)
        self.kept = self.header.n - self.header.guessed
        fits = system is not None and system.n == self.header.n
        self.names = system.variables if system and fits else default_names(self.header.n)

    @cached_property
    def ring(self) -> Ring:
        """The ring in which the multipliers are given."""
        return boolean_ring(self.names)

    @cached_property
    def _monomials(self) -> list[Polynomial]:
        if count_monomials(self.kept, self.header.degree - 2) > _MAX_MULTIPLIERS:
            raise InputError(f"{self.path}: line 1: the degree is beyond any Macaulay matrix")
        return [monomial(self.ring, t) for t in monomial_indices(self.kept, self.header.degree - 2)]

    def _polynomials(self, bits: int) -> list[Polynomial]:
        m = self.header.m
        if bits.bit_length() > m * len(self._monomials):
            raise InputError(
                f"{self.path}: multipliers have more coefficients than the degree allows"
            )
        result = [self.ring.zero()] * m
        for position, digit in enumerate(reversed(f"{bits:b}")):
            if digit == "1":
                result[position % m] += self._monomials[position // m]
        return result

    def guess(self, branch: int) -> dict[Polynomial, int]:
        """The values of the guessed variables in a branch."""
        return {x: int(branch) >> j & 1 for j, x in enumerate(self.ring.gens()[self.kept :])}

    def multipliers(self, branch: int) -> list[Polynomial] | None:
        """The h_i with sum h_i f_i = 1 on a branch, or None if the branch survived."""
        record = next((r for r in read_records(self.path) if r.branch == branch), None)
        if record is None:
            raise InputError(f"{self.path}: there is no branch {branch}")
        return None if record.multipliers is None else self._polynomials(record.multipliers)

    def refutations(self) -> Iterator[tuple[int, list[Polynomial]]]:
        """Each refuted branch with its h_i."""
        for record in read_records(self.path):
            if record.multipliers is not None:
                yield record.branch, self._polynomials(record.multipliers)

    def roots(self) -> list[tuple[int, ...]]:
        """The roots that the certificate lists."""
        return [tuple(map(int, root)) for r in read_records(self.path) for root in r.roots]

    def _fault(self, branch: int, system: list[Polynomial], records: list[Record]) -> str | None:
        if records[0].multipliers is not None and len(records) == 1:
            multipliers = self._polynomials(records[0].multipliers)
            total = sum((h * f for h, f in zip(multipliers, system, strict=True)), self.ring.zero())
            return None if total.is_one() else f"on branch {branch} the sum of h_i f_i is not 1"
        if any(record.multipliers is not None for record in records):
            return f"branch {branch} is listed twice"
        guess = "".join(map(str, self.guess(branch).values()))
        found = ("".join(map(str, x)) + guess for x in exhaustive_search(system, self.kept))
        listed = sorted((root for r in records for root in r.roots), key=lambda root: root[::-1])
        for true, claimed in zip_longest(found, listed):
            if true != claimed:
                if true is not None and true not in listed:
                    return f"the root {true} of branch {branch} is left out"
                return f"{claimed} is listed on branch {branch}, and is no further root of it"
        return None

    def verify(self, system: System) -> Verification:
        """Check every identity, search every other branch, and see that none is missing."""
        header = self.header
        if (header.sha256, header.n, header.m) != (system.digest, system.n, system.m):
            return Verification(False, "the certificate is for another system")
        polynomials = to_polynomials(System(system.table, system.m, self.names))[1]
        groups = groupby(read_records(self.path), key=lambda record: record.branch)
        refuted = roots = 0
        try:
            for branch, specialized in enumerate(_branches(polynomials, header.n, self.kept)):
                number, group = next(groups, (None, iter(())))
                if number != branch:
                    return Verification(False, f"branch {branch} is left out")
                records = list(group)
                if fault := self._fault(branch, specialized, records):
                    return Verification(False, fault)
                refuted += records[0].multipliers is not None
                roots += sum(len(record.roots) for record in records)
            if next(groups, None) is not None:
                return Verification(False, "records follow the last branch")
        except CutOffError as error:
            return Verification(False, str(error).removeprefix(f"{self.path}: "))
        return Verification(
            True,
            f"the list of {roots} root{'s' * (roots != 1)} is complete: "
            f"{refuted} of {1 << header.guessed} branches refuted, the others searched",
        )

    def __repr__(self) -> str:
        header = self.header
        return (
            f"Certificate for n = {header.n}, m = {header.m}: "
            f"2^{header.guessed} branches in degree {header.degree}"
        )
