"""A derivation laid out for a reader: in a notebook, as LaTeX, and in the audit report."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from rckernels.derive.algebra.functions import Local
from rckernels.derive.algebra.proof import Step
from rckernels.derive.algebra.typeset import LATEX, Typesetter, prose, tex_text
from rckernels.derive.model.terms import Parameter, Requirement, Result, Source

_LINE = 64
"""About how many visible signs fit on a line of LaTeX."""
_WIDEST = 44
"""The greatest ``_width`` of a term that is left whole."""


@dataclass(frozen=True)
class Part:
    """Steps under one heading."""

    heading: str
    steps: Sequence[Step]


@dataclass(frozen=True)
class Outline:
    """All that is shown of a derivation, in reading order."""

    title: str
    description: str = ""
    source: Source | None = None
    assumptions: Sequence[str] = ()
    symbols: Mapping[sp.Symbol, Parameter] = field(default_factory=dict)
    requires: Sequence[Requirement] = ()
    parts: Sequence[Part] = ()
    results: Sequence[Result] = ()


def _width(expr: sp.Basic) -> int:
    """About how many symbols wide an expression is set."""
    if expr.is_Atom:
        return 1 + len(str(expr)) // 4
    if isinstance(expr, sp.Piecewise):
        return 3 + sum(max(map(_width, column)) for column in zip(*expr.args, strict=True))
    if expr.is_Mul:
        below = [f.is_Pow and f.exp.is_negative is True for f in expr.args]
        widths = list(zip(map(_width, expr.args), below, strict=True))
        return max(sum(w for w, lower in widths if lower == side) for side in (False, True))
    if expr.is_Pow and expr.exp.is_Number:
        return _width(expr.base)
    return sum(map(_width, expr.args)) + len(expr.args)


def fitted(steps: Sequence[Step]) -> list[Step]:
    """The steps, with names for the parts of any term that is too wide for a page."""
    names: dict[sp.Basic, sp.Symbol] = {}
    equations: list[tuple[sp.Expr, sp.Expr]] = []

    def named(part: sp.Basic) -> sp.Basic:
        if part.is_Pow and part.exp.is_Number:
            return sp.Pow(named(part.base), part.exp)
        if _width(part) < _WIDEST // 5:
            return part
        if not isinstance(part, sp.Expr):  # a case, or its condition
            return part.func(*map(named, part.args))
        if part not in names:
            shown = fit(part)
            names[part] = Local(f"Z_{len(names) + 1}")
            equations.append((names[part], shown))
        return names[part]

    def fit(expr: sp.Basic) -> sp.Basic:
        if _width(expr) <= _WIDEST:
            return expr
        if expr.is_Add:  # a line may break between its terms
            return sp.Add(*map(fit, expr.args))
        lazily = {"evaluate": False} if isinstance(expr, sp.Min | sp.Max | sp.Piecewise) else {}
        return expr.func(*map(named, expr.args), **lazily)

    found = []
    for step in steps:
        for left, right in step.equations:
            shown = fit(sp.sympify(right, strict=True))
            equations.append((left, shown))
        found.append(Step(step.text, equations.copy()))
        equations.clear()
    return found


def span(parameter: Parameter) -> str:
    """A parameter's range and unit."""
    unit = "" if parameter.unit in ("", "strain") else f" {parameter.unit}"
    return f"{parameter.low:g} to {parameter.high:g}{unit}"


def _aligned(equations: Sequence[tuple[sp.Expr, sp.Expr]]) -> str:
    """Equations one under another, with long sums broken between terms."""
    printer, lines = Typesetter(LATEX), []
    for left, right in equations:
        line, width = f"{printer.doprint(left)} &= ", 0
        for term in printer.terms(sp.sympify(right)):
            size = len(re.findall(r"\w", re.sub(r"\\(mathrm|left|right)|(?<=\\\w)\w+", "", term)))
            if width and width + size > _LINE:
                lines.append(line)
                line, width = r"&\quad {}", 0
            line, width = line + term, width + size + 2
        lines.append(line)
    body = " \\\\\n".join(" ".join(line.split()) for line in lines)
    return f"\\begin{{aligned}}\n{body}\n\\end{{aligned}}"


def _blocks(shown: Outline, text: Callable[[str], str]) -> Iterator[tuple[str, Any]]:
    """(kind, content) of each block. Inline maths is the same in LaTeX and in Markdown."""
    printer = Typesetter(LATEX)
    yield "title", text(shown.title)
    if shown.description:
        yield "paragraph", text(shown.description)
    if shown.source:
        yield "paragraph", text(f"Source: {shown.source}.")
    if shown.assumptions:
        yield "paragraph", " ".join(map(text, shown.assumptions))
    items = [
        f"${printer.doprint(symbol).strip()}$: "
        + text(", ".join(filter(None, (p.meaning, span(p)))))
        for symbol, p in shown.symbols.items()
    ]
    for relation, reason in shown.requires:
        otherwise = text(f", or else {reason}") if reason else ""
        items.append(f"${printer.doprint(relation).strip()}${otherwise}")
    if items:
        yield "list", items
    for part in shown.parts:
        yield "heading", text(part.heading)
        for step in part.steps:
            yield "paragraph", text(step.text)
            if step.equations:
                yield "maths", _aligned(step.equations)


def latex(shown: Outline) -> str:
    """A law or a formula as a LaTeX section. It needs the package amsmath."""
    forms = {
        "title": "\\section*{%s}",
        "heading": "\\subsection*{%s}",
        "paragraph": "%s",
        "maths": "\\[%s\\]",
        "list": "\\begin{itemize}\n\\item %s\n\\end{itemize}",
    }
    blocks = _blocks(
        shown,
        lambda t: prose(t, tex_text, r"\textsubscript{%s}", r"\textsuperscript{%s}"),
    )
    joined = ((kind, "\n\\item ".join(c) if kind == "list" else c) for kind, c in blocks)
    return "\n\n".join(forms[kind] % content for kind, content in joined) + "\n"


def _markdown_text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>&$#|~\n]", lambda found: f"&#{ord(found[0])};", text)


def markdown(shown: Outline) -> str:
    """A law or a formula as Markdown with maths, which a notebook typesets."""
    forms = {
        "title": "### %s",
        "heading": "#### %s",
        "paragraph": "%s",
        "maths": "$$\n%s\n$$",
        "list": "- %s",
    }
    blocks = _blocks(shown, lambda t: prose(t, _markdown_text, "<sub>%s</sub>", "<sup>%s</sup>"))
    joined = ((kind, "\n- ".join(c) if kind == "list" else c) for kind, c in blocks)
    return "\n\n".join(forms[kind] % content for kind, content in joined) + "\n"
