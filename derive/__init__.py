"""The mathematics of rckernels: laws and methods in sympy, and what derives from them."""

from rckernels.derive.machinery.formula import Formula
from rckernels.derive.machinery.law import Law, LawError, Parameter, strain
from rckernels.derive.machinery.record import Source

__all__ = ["Formula", "Law", "LawError", "Parameter", "Source", "strain"]
