"""The compiled engine: law functions, section response and solvers.

It is built once for each processor path, and meets laws only through the Kernel of kernel.pxi.
"""

cimport cython
cimport numpy as cnp
from cpython.pycapsule cimport PyCapsule_GetPointer, PyCapsule_New
from libc.math cimport M_PI, cos, fabs, fma, isfinite, isnan, sin, sqrt
from libc.stdlib cimport calloc
from libc.string cimport memcpy, memset

cnp.import_array()
cnp.import_ufunc()

include "abi/kernel.pxi"

# From generated/.
include "series.pxi"
include "diagram.pxi"
include "polygon.pxi"
include "full_compression.pxi"

include "laws/material.pxi"
include "laws/functions.pxi"

include "section/model.pxi"
include "section/response.pxi"
include "section/gauges.pxi"
include "section/sensitivity.pxi"

include "solvers/equilibrium.pxi"
include "solvers/path.pxi"
include "solvers/capacity.pxi"
include "solvers/curves.pxi"

include "bindings/law.pxi"
include "bindings/section.pxi"
