"""The experiments. Each module has `run`, which returns a DataFrame, and `plot`, which draws it."""
