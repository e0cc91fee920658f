"""The kernels of one law, as routines for the templates."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import sympy as sp

from rckernels.derive.machinery import domain, series
from rckernels.derive.machinery.derivation import BranchDerivation
from rckernels.derive.machinery.functions import Local, derivative, guard_powers
from rckernels.derive.machinery.law import Law, strain
from rckernels.derive.machinery.primitives import ORDERS, LerchForm
from rckernels.derive.machinery.printing import Code, Constants
from rckernels.derive.machinery.rational import RationalForm, d_end, d_start, rho
from rckernels.derive.machinery.rounding import magnitude
from rckernels.derive.machinery.routine import Routine, comment, declare, safe_name
from rckernels.derive.machinery.segment import end, half, mid, start

_POINT = "const vec* p, const vec* strain, vec* out"
_MOMENTS = "const vec* p, const vec* ends, int count, vec* out"
_PRIMITIVES = "const vec* p, const vec* strain, int count, vec* out"
_PARAMETERS = "const vec* p, vec* out"


def key_of(law: Law) -> str:
    """The law's name in generated code: ``ParabolaRectangle`` is ``parabola_rectangle``."""
    return (
        re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", safe_name(law.name, "law")).lower().strip("_")
        or "law"
    )


def code_names(law: Law) -> dict[sp.Symbol, str]:
    """Names for the parameters that no keyword, function or variable of the kernels can share."""
    names: dict[sp.Symbol, str] = {}
    for i, symbol in enumerate(law.parameters):
        name = safe_name(symbol.name, "").strip("_")
        taken = (
            not name[:1].isalpha() or f"{name}_" in names.values() or re.fullmatch(r"p\d+", name)
        )
        names[symbol] = f"p{i}_" if taken else f"{name}_"
    return names


def _outputs(values: Sequence[sp.Expr], first: int = 0) -> list[tuple[str, sp.Expr]]:
    return [(f"out[{i}]", value) for i, value in enumerate(values, first)]


def _estrin(coefficients: Sequence[sp.Expr], powers: Sequence[sp.Symbol]) -> sp.Expr:
    """A polynomial as a balanced tree in powers[k] = z^(2^k), so that its terms overlap in time."""
    if len(coefficients) == 1:
        return coefficients[0]
    level = (len(coefficients) - 1).bit_length() - 1
    low, high = coefficients[: 2**level], coefficients[2**level :]
    return _estrin(low, powers) + powers[level] * _estrin(high, powers)


class LawCode:
    """Builds the routines of a law. ``context`` is what law.pxi.j2 is rendered with."""

    def __init__(self, law: Law, module: str) -> None:
        self.law, self.module, self.prefix = law, module, key_of(law)
        self.branches = law.derivation.branches
        self.names = code_names(law) | {strain: "eps"}
        self.ends = [self.branches[0].lower, *(branch.upper for branch in self.branches)]
        self.constants = Constants(frozenset(law.parameters))
        self.first_constant = len(law.parameters) + len(self.ends)
        self.tables: list[tuple[int, LerchForm]] = []  # of the Lerch function, by order

    def context(self) -> dict[str, Any]:
        """Everything that the template prints."""
        names = [f"{self.prefix}_{i}" for i in range(len(self.branches))]
        kernels = []
        for name, branch in zip(names, self.branches, strict=True):
            kernels += [self._point(name, branch), *self._moments(name, branch)]
            kernels.append(self._sensitivity(name, branch))
        prepare = self._prepare()
        units = {"strain": "strain", "MPa": "MPa"}
        return {
            "module": self.module,
            "prefix": self.prefix,
            "title": safe_name(self.law.name, "A user's law"),
            "integration": self.law.derivation.integration,
            "parameters": [
                (self.names[symbol], units.get(parameter.unit))
                for symbol, parameter in self.law.parameters.items()
            ],
            "tables": self.first_constant + len(self.constants.symbols),
            "size": self._table(len(self.tables)),
            "kernels": [prepare, self._check(), self._end_sensitivity(), *kernels],
            "conditions": len(domain.requirements(self.law)),
            "branches": [
                {
                    "name": name,
                    "straight": branch.method == "polynomial" and self._degree(branch) < 2,
                }
                for name, branch in zip(names, self.branches, strict=True)
            ],
        }

    @staticmethod
    def _degree(branch: BranchDerivation) -> int:
        return branch.form.degree if isinstance(branch.form, RationalForm) else -1

    def _table(self, index: int) -> str:
        """Where a Lerch table starts in p; table 0 is just past the constants."""
        return f"{self.prefix}_TABLES" + (f" + {index} * LERCH_TABLE" if index else "")

    def _code(self) -> Code:
        return Code(self.names, self.constants)

    def _routine(
        self,
        name: str,
        signature: str,
        summary: str,
        formulas: Sequence[tuple[str, sp.Basic]],
        units: str,
        code: Code,
        lines: Sequence[str],
        extra: Sequence[str] = (),
    ) -> Routine:
        loads = [
            (self.names[s], f"p[{i}]")
            for i, s in enumerate(self.law.parameters)
            if s in code.inputs
        ]
        for i, symbol in enumerate(self.constants.symbols.values(), self.first_constant):
            if symbol in code.inputs and symbol.name not in code.variables:
                loads.append((symbol.name, f"p[{i}]"))
        given = {strain: ("eps", "strain[0]"), start: ("a", "ends[0]"), end: ("b", "ends[1]")}
        loads += [load for symbol, load in given.items() if symbol in code.inputs]
        return Routine(
            name=name,
            signature=signature,
            summary=summary,
            formulas=[line for left, e in formulas for line in comment(left, e, self.names)],
            module=self.module,
            units=units,
            operations=code.operations,
            declarations=[f"cdef vec {n} = {value}" for n, value in loads]
            + declare([*code.variables, *extra]),
            lines=lines,
        )

    def _prepare(self) -> Routine:
        code = Code(self.names)
        values = [*self.ends, *self.constants.symbols]
        labels = ["end"] * len(self.ends) + [s.name for s in self.constants.symbols.values()]
        slots = [
            f"p[{i}]"
            for i in range(len(self.law.parameters), len(self.law.parameters) + len(values))
        ]
        steps = {
            f.exponent: Local(f"per_exponent{i}")
            for i, (_, f) in enumerate(self.tables[:: len(ORDERS)])
        }
        shapes = [(symbol, 1 / exponent) for exponent, symbol in steps.items()]
        lines = code.block(shapes, zip(slots, values, strict=True), keep=steps.values())
        for i, (order, form) in enumerate(self.tables):
            # Multiplied out, as sympy would have it, 3 - 3*nu cancels.
            shape = f"{form.power + order + 1.0} * {steps[form.exponent]}"
            lines += [f"if count > {order}:", f"    lerch_prepare({shape}, &p[{self._table(i)}])"]
        return self._routine(
            f"{self.prefix}_prepare",
            "vec* p, int count",
            "What depends on the parameters alone.",
            [
                (f"{slot} = {label}", v)
                for slot, label, v in zip(slots, labels, values, strict=True)
            ],
            "strain and MPa",
            code,
            lines,
        )

    def _check(self) -> Routine:
        code = Code(self.names)
        relations = [requirement.relation for requirement in domain.requirements(self.law)]
        # Equality is allowed a few ulps: eps_cu = k*eps_c1 must pass however it was rounded.
        tested = [
            sp.Le(r.lts, r.gts + sp.Rational(1, 2**50) * sp.Abs(r.gts), evaluate=False)
            if isinstance(r, sp.Le | sp.Ge)
            else r
            for r in relations
        ]
        lines = code.block(outputs=_outputs(tested))
        summary = "Where each condition on the parameters holds."
        name = f"{self.prefix}_check"
        return self._routine(name, _PARAMETERS, summary, _outputs(relations), "masks", code, lines)

    def _end_sensitivity(self) -> Routine:
        code = Code(self.names)
        slopes = [derivative(guard_powers(e), s) for e in self.ends for s in self.law.parameters]
        return self._routine(
            f"{self.prefix}_end_sensitivity",
            _PARAMETERS,
            "The derivative of each branch end by each parameter.",
            [("end", e) for e in self.ends],
            "strain per unit of the parameter",
            code,
            code.block(outputs=_outputs(slopes)),
        )

    def _sensitivity(self, name: str, branch: BranchDerivation) -> Routine:
        code = Code(self.names)
        slopes = [derivative(branch.stress, symbol) for symbol in self.law.parameters]
        return self._routine(
            f"{name}_sensitivity",
            _POINT,
            "The derivative of the stress by each parameter.",
            [("stress", branch.stress)],
            "MPa per unit of the parameter",
            code,
            code.block(outputs=_outputs(slopes)),
        )

    def _point(self, name: str, branch: BranchDerivation) -> Routine:
        code = self._code()
        if isinstance(branch.form, RationalForm):
            definitions, values = branch.form.taylor(strain, 2)
        else:
            definitions, values = [], [branch.evaluated_stress, branch.evaluated_tangent]
        formulas = [("from", branch.lower), ("to", branch.upper), ("stress", branch.stress)]
        lines = code.block(definitions, _outputs(values))
        return self._routine(
            f"{name}_point", _POINT, "Stress and tangent.", formulas, "MPa", code, lines
        )

    def _moments(self, name: str, branch: BranchDerivation) -> list[Routine]:
        if isinstance(branch.form, RationalForm):
            return [self._rational_moments(f"{name}_moments", branch.form, branch.stress)]
        found, code = [], self._code()
        quadrature = f"by_quadrature({name}_point, p, {self._table(0)}, ends, count, wanted, out)"
        if branch.primitives:
            found.append(self._primitives(name, branch))
            vanish = isinstance(branch.form, LerchForm)
            lines = [f"wanted = by_primitives({name}_primitives, p, ends, count, {vanish}, out)"]
            lines += ["if any_lane(wanted):", f"    {quadrature}"]
            summary = (
                "Segment moments from the antiderivatives, or by quadrature where they cancel."
            )
        else:
            lines = ["wanted = equal(ends[0], ends[0])", quadrature]
            summary = "Segment moments by quadrature: the branch has no closed form."
        general = f"{name}_general_moments" if branch.shortcut else f"{name}_moments"
        formulas = [("stress", branch.stress)]
        found.append(
            self._routine(general, _MOMENTS, summary, formulas, "MPa", code, lines, ["wanted"])
        )
        if branch.shortcut is not None:
            symbol, value, form = branch.shortcut
            special = branch.stress.subs(symbol, value)
            found.append(self._rational_moments(f"{name}_polynomial_moments", form, special))
            code = self._code()
            lines = code.block(outputs=[("special", sp.Eq(symbol, value))])
            lines += [
                f"{name}_polynomial_moments(p, ends, count, out)",
                "if not every_lane(special):",
            ]
            lines += [f"    other_moments({general}, p, ends, count, special, out)"]
            summary = "Segment moments, from the polynomial where the branch is one."
            found.append(
                self._routine(
                    f"{name}_moments", _MOMENTS, summary, formulas, "MPa", code, lines, ["special"]
                )
            )
        return found

    def _rational_moments(self, name: str, form: RationalForm, stress: sp.Expr) -> Routine:
        code = self._code()
        before, after, moments = form.segment
        before = [
            (mid, sp.Mul(sp.S.Half, start + end, evaluate=False)),
            (half, sp.Mul(sp.S.Half, end - start, evaluate=False)),
            *before,
        ]
        if form.tail is None:
            lines = code.block(before, _outputs(moments))
        else:
            tail, closed = Local(f"E{form.tail.order}"), Local("closed")
            coefficients = form.tail.coefficients
            z = [Local(f"z{k}") for k in range((len(coefficients) - 1).bit_length())]
            before += [(z[0], rho**2), *((b, a**2) for a, b in pairwise(z))]
            before.append((tail, _estrin(coefficients, z)))
            lines = code.block(before, keep=[symbol for symbol, _ in before])
            # atanh ρ from the denominators at the ends, which stay exact as ρ nears 1.
            value = sp.log(d_end / d_start) / (2 * rho)
            for k in range(form.tail.order):
                value = (value - sp.Rational(1, 2 * k + 1)) / z[0]
            far = f"greater(z0, splat({form.tail.switch}))"
            inner = [
                *code.block([(closed, value)], keep=[closed]),
                f"{tail} = select({far}, closed, {tail})",
            ]
            lines += [f"if any_lane({far}):", *(f"    {line}" for line in inner)]
            code.forget()
            lines += code.block(after, _outputs(moments))
        summary = "Segment moments: means of stress·τ^j, then of tangent·τ^j."
        return self._routine(name, _MOMENTS, summary, [("stress", stress)], "MPa", code, lines)

    def _primitives(self, name: str, branch: BranchDerivation) -> Routine:
        code = self._code()
        if isinstance(branch.form, LerchForm):
            lines = self._lerch_lines(code, branch.form)
            extra = ["phi"]
            code.operations += len(ORDERS) * 4 * len(series.reciprocal_weights())
        else:
            values = [*branch.primitives, *map(magnitude, branch.primitives)]
            lines, extra = code.block(outputs=_outputs(values)), []
        lines += ["if count == ALL_MOMENTS:", f"    {name}_point(p, strain, &out[6])"]
        return self._routine(
            f"{name}_primitives",
            _PRIMITIVES,
            "Antiderivatives of stress·eps^k, the size of their terms, stress and tangent.",
            _outputs(branch.primitives),
            "MPa times powers of strain",
            code,
            lines,
            extra,
        )

    def _lerch_lines(self, code: Code, form: LerchForm) -> list[str]:
        log_z, y, back, phi = (Local(name) for name in ("log_z", "y", "back", "phi"))
        shared = [(log_z, form.exponent * sp.log(strain / form.knee)), (y, sp.exp(-abs(log_z)))]
        shared.append((back, form.knee / strain))
        lines = list(code.block(shared, keep=[y, back]))
        for order in ORDERS:
            self.tables.append((order, form))
            inner = list(code.block(outputs=[("phi", back ** (form.power + order + 1))]))
            inner.append(f"phi = lerch(&p[{self._table(len(self.tables) - 1)}], y, log_z, phi)")
            inner += code.block(outputs=_outputs([form.multiplier(order) * phi], order))
            inner.append(f"out[{3 + order}] = 2.0 * vabs(out[{order}])")
            lines += [f"if count > {order}:", *(f"    {line}" for line in inner)]
        return lines
