"""Imports run one way."""

import ast

from support import ROOT

LAYERS = [
    {"errors"},
    {"arguments", "bits", "files"},
    {"system", "theory"},
    {"formats", "instances", "kernels"},
    {"algebra"},
    {"solver"},
    {"solving", "structure"},
    {"__init__", "studies"},
    {"cli"},
    {"__main__"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}


def test_no_module_imports_from_its_own_layer_or_above():
    package = ROOT / "lib" / "booleansolve"
    for path in package.rglob("*.py"):
        own = path.relative_to(package).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("booleansolve"):
                for alias in node.names:
                    target = f"{node.module}.{alias.name}".split(".")[1]
                    target = target if target in LEVEL else "__init__"
                    assert target == own or LEVEL[target] < LEVEL[own], (path, target)
