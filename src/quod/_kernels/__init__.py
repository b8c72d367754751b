"""The compiled hot loops, one module a folder of ``kernels/``. Private."""
