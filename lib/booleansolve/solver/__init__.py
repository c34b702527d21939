"""One pass: presolve, plan, chunks, kernel, check against the original equations, result."""
