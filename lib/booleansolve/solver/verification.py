"""Checks an answer file or a certificate against a system."""

from booleansolve.algebra.certificate import Certificate, Verification
from booleansolve.errors import InputError
from booleansolve.files import PathLike
from booleansolve.formats import read_bytes, source_name
from booleansolve.formats.answers import read_answers
from booleansolve.formats.certificate import is_certificate
from booleansolve.system import System


def verify_file(system: System, path: PathLike) -> Verification:
    """Answers are checked by evaluation, which needs no Sage, and certificates in Sage."""
    if is_certificate(path):
        return Certificate(path, system).verify(system)
    data = read_bytes(path)
    try:
        answers = read_answers(data, system.variables)
        if not answers:
            raise InputError("it lists no root; only a certificate can show that there is none")
    except InputError as error:
        raise type(error)(f"{source_name(path)}: {error}") from None
    for place, point in answers:
        if len(point) != system.n:
            return Verification(False, f"{place} has {len(point)} values, and n = {system.n}")
        values = system.evaluate(point)
        if any(values):
            return Verification(False, f"{place} fails equation {values.index(1) + 1}")
    many = len(answers) > 1
    return Verification(True, f"all {len(answers)} points are roots" if many else "it is a root")
