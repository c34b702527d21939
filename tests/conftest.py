import os

import pytest
from hypothesis import HealthCheck, settings

from booleansolve.kernels.dispatch import instruction_sets

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("BOOLEANSOLVE_EXAMPLES", "60")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(params=instruction_sets())
def isa(request, monkeypatch):
    """Runs the test once on each instruction set of the machine."""
    monkeypatch.setenv("BOOLEANSOLVE_ISA", request.param)
    return request.param
