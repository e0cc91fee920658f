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

include "kernel.pxi"
include "series.pxi"
include "diagram.pxi"
include "polygon.pxi"
include "full_compression.pxi"

include "material.pxi"
include "law_functions.pxi"
include "model.pxi"
include "response.pxi"
include "gauges.pxi"
include "equilibrium.pxi"
include "path.pxi"
include "capacity.pxi"
include "curves.pxi"
include "sensitivity.pxi"
include "section.pxi"
