"""mpmath tools for the tests of the design methods. Nothing here knows a closed form."""

import mpmath as mp
import pytest


def near(expected, rel=1e-12, abs=0.0):
    return pytest.approx(float(expected), rel=rel, abs=float(abs))


def bisect(function, low, high, steps=64):
    """Where a rising function passes zero."""
    low, high = mp.mpf(low), mp.mpf(high)
    for _ in range(steps):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return (low + high) / 2


def greatest(function, low, high, steps=60):
    """Where a function with one peak is greatest, by golden sections."""
    ratio = (mp.sqrt(5) - 1) / 2
    low, high = mp.mpf(low), mp.mpf(high)
    a, b = high - ratio * (high - low), low + ratio * (high - low)
    fa, fb = function(a), function(b)
    for _ in range(steps):
        if fa < fb:
            low, a, fa = a, b, fb
            b = low + ratio * (high - low)
            fb = function(b)
        else:
            high, b, fb = b, a, fa
            a = high - ratio * (high - low)
            fa = function(a)
    return (low + high) / 2


def sargin(fc, eps_c1, k):
    return lambda eps: fc * (k - eps / eps_c1) * (eps / eps_c1) / (1 + (k - 2) * eps / eps_c1)


def hyperbola(omega, eps_bu, code):
    """A bar's strain from ξ: a plane section in SP 63; in SNiP, B - A/ξ through its two points."""
    omega, eps_bu = mp.mpf(omega), mp.mpf(eps_bu)
    if code == "sp63":
        return lambda xi: eps_bu * (xi / omega - 1) / (xi / omega)
    a, b = mp.lu_solve([[-1 / omega, 1], [-1 / mp.mpf("1.1"), 1]], [0, eps_bu])
    return lambda xi: min(b - a / xi, eps_bu)


def bar(Rs, Rsc, Es, Esc):
    return lambda eps: max(Es * eps, -Rs) if eps < 0 else min(Esc * eps, Rsc)
