"""Runs each notebook on the Sage kernel."""

import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT

FOLDER = ROOT / "notebooks"


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", ())]


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_notebook_runs_and_is_committed_with_outputs(path):
    notebook = nbformat.read(path, 4)
    assert outputs(notebook)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": FOLDER}}).execute()
    # An error inside a widget's callback does not stop the notebook.
    assert '"output_type": "error"' not in nbformat.writes(notebook)
