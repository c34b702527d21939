"""M(alpha), derived from the saddle-point equation as in Proposition 7 of the paper."""

from booleansolve.algebra.rings import Polynomial, sage
from booleansolve.arguments import Real, rational


def saddle_point_polynomial() -> Polynomial:
    """The polynomial in alpha and l = d/n that vanishes at a double saddle point.

    It comes from l = phi(z) and phi'(z) = 0, where phi(z) = z/(1+z) - 2 alpha z^2/(1+z^2), by a
    resultant in z.
    """
    ring = sage().PolynomialRing(sage().QQ, ["z", "alpha", "l"])
    z, alpha, ratio = ring.gens()
    phi = z / (1 + z) - 2 * alpha * z**2 / (1 + z**2)
    resultant = (phi - ratio).numerator().resultant(phi.derivative(z).numerator(), z)
    return max((factor for factor, _ in resultant.factor()), key=lambda f: f.degree(ratio))


def derived_degree_ratio(alpha: Real) -> float:
    """M(alpha) as the least positive root of that polynomial, without the closed form.

    >>> round(derived_degree_ratio(1), 7)
    0.0899798
    """
    value = rational("alpha", alpha, 1)
    line = sage().QQ["l"]
    polynomial = saddle_point_polynomial()(
        0, sage().QQ((value.numerator, value.denominator)), line.gen()
    )
    return float(min(root for root, _ in line(polynomial).roots(sage().AA) if root > 0))
