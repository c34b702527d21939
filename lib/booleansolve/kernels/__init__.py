"""The C++ kernels, for the best instruction set that the machine has."""
