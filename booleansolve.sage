"""At a Sage prompt: load("booleansolve.sage"). In a shell: sage booleansolve.sage FILE [OPTIONS].

Loading defines `bs` (the package), `solve_mq`, and the paper's HS, M and F. Sage's `solve` stays.
"""

import booleansolve as bs
from booleansolve import (
    complexity_exponent,
    estimate,
    filtering_degree,
    macaulay_matrix,
    optimal_gamma,
    random_system,
    solve_mq,
    witness_degree,
)
from booleansolve import degree_ratio as M
from booleansolve import hilbert_series as HS
from booleansolve import size_exponent as F


def _booleansolve_script():
    """Run the shell command if this file is the program, and not merely loaded by one."""
    import os
    import sys

    if os.path.basename(sys.argv[0] if sys.argv else "") in ("booleansolve.sage", "booleansolve.sage.py"):
        from booleansolve.cli import main

        commands = ("solve", "verify", "convert", "estimate", "generate", "-h", "--help", "--version")
        arguments = sys.argv[1:]
        main(arguments if not arguments or arguments[0] in commands else ["solve", *arguments])


_booleansolve_script()
del _booleansolve_script
