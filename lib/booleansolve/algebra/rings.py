"""Between systems and Sage's polynomials."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from booleansolve.errors import InputError, import_extra
from booleansolve.system import System, default_names

# Sage has no type annotations. These names say what an Any stands for.
Ring: TypeAlias = Any
Polynomial: TypeAlias = Any
Matrix: TypeAlias = Any
Vector: TypeAlias = Any


def sage() -> Any:
    """The module sage.all."""
    return import_extra("sage.all", "sage", "this computation in Sage")


def boolean_ring(names: Sequence[str]) -> Ring:
    """The Boolean ring with these names, or with x1, ..., xn if Sage would not take them."""
    if not names:
        raise InputError("Sage has no ring without variables")
    plain = all(name.isascii() and name.isidentifier() and name[0] != "_" for name in names)
    return sage().BooleanPolynomialRing(
        len(names), list(names if plain else default_names(len(names)))
    )


def monomial(ring: Ring, indices: Iterable[int]) -> Polynomial:
    """The product of the variables with these indices."""
    result = ring.one()
    for index in indices:
        result *= ring.gen(index)
    return result


def to_polynomials(system: System) -> tuple[Ring, list[Polynomial]]:
    """The ring of a system, and its equations as Boolean polynomials."""
    ring = boolean_ring(system.variables)
    equations = system.terms()
    monomials = {term: monomial(ring, term) for term in set().union(*equations)}
    return ring, [sum((monomials[term] for term in terms), ring.zero()) for terms in equations]


def printed(source: Any) -> tuple[Ring, list[str], list[str]]:
    """The ring of Sage polynomials, its names, and the polynomials as text.

    Text does not depend on the term order. The source is a polynomial, an ideal or a sequence.
    """
    library = sage()
    if isinstance(source, library.sage.rings.ideal.Ideal_generic):
        ring, polynomials = source.ring(), list(source.gens())
    else:
        is_single = isinstance(source, library.sage.structure.element.RingElement)
        polynomials = [source] if is_single else list(source)
        if hasattr(source, "universe") and not is_single:
            ring = source.universe()
        else:
            ring = library.Sequence(polynomials).universe()
    if not hasattr(ring, "variable_names") or ring not in library.Rings():
        raise InputError("the equations must be polynomials of one ring")
    if not hasattr(ring, "term_order") and not hasattr(ring, "variable_name"):
        raise InputError(f"the equations must be polynomials, not elements of {ring}")
    polynomials = [ring(polynomial) for polynomial in polynomials]
    cover = ring
    if isinstance(ring, library.sage.rings.quotient_ring.QuotientRing_nc):
        # The relations of a quotient are equations too. Field equations among them drop out.
        relations = [ring.modulus()] if hasattr(ring, "modulus") else ring.defining_ideal().gens()
        polynomials = [polynomial.lift() for polynomial in polynomials] + list(relations)
        cover = polynomials[-1].parent()
    if cover.base_ring().cardinality() != 2 or cover.is_field():
        raise InputError(f"the ring is {cover}, and only polynomials over GF(2) are supported")
    return ring, list(cover.variable_names()), [str(polynomial) for polynomial in polynomials]
