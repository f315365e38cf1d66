import os

# Test workers and notebook kernels already fill the cores; BLAS threads on top only fight over them.
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(name, "1")
