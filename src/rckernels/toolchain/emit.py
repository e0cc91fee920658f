"""Rendering derivations through the templates into the files of generated/."""

from __future__ import annotations

import importlib
import json
import pprint
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rckernels._formula_text import formula_docstring
from rckernels._specification import QUANTITIES, docstring
from rckernels.toolchain.sources import digest, folder, generator_digest

if TYPE_CHECKING:
    import jinja2
    import numpy as np

    from rckernels.derive import Formula, Law


@dataclass
class Unit:
    """What one module of derive/ generates."""

    files: dict[str, str] = field(default_factory=dict)
    laws: list[dict[str, Any]] = field(default_factory=list)
    formulas: list[dict[str, Any]] = field(default_factory=list)


def _python_string(text: str) -> str:
    """A docstring literal that no text can break out of."""
    escaped = "".join(
        c if c == "\n" or (c.isprintable() and c not in '\\"') else f"\\U{ord(c):08x}" for c in text
    )
    return '"""' + re.sub(r"\n(?=.)", "\n    ", escaped) + '\n    """'


@cache
def environment() -> jinja2.Environment:
    """The templates for code. An undefined name is an error."""
    import jinja2

    found = jinja2.Environment(
        loader=jinja2.FileSystemLoader(folder("templates")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    found.filters["literal"] = lambda data: pprint.pformat(data, width=96, sort_dicts=False)
    found.filters["docstring"] = lambda law: _python_string(docstring(law))
    found.filters["formula_docstring"] = lambda formula: _python_string(formula_docstring(formula))
    return found


def render(template: str, **context: Any) -> str:
    """One file's text."""
    return environment().get_template(f"{template}.j2").render(**context)


def law_unit(law: Law, module: str) -> Unit:
    """The kernels and the specification of one law."""
    from rckernels.derive.machinery.law_code import LawCode
    from rckernels.derive.machinery.specification import specify

    specification = specify(law)
    source = render("law.pxi", **LawCode(law, module).context())
    return Unit({f"law_{specification['key']}.pxi": source}, [specification])


def declaring_modules() -> list[str]:
    """The files under derive/ that may declare laws, as paths relative to it."""
    root = folder("derive")
    paths = (path.relative_to(root) for path in root.rglob("*.py"))
    return sorted(
        path.as_posix()
        for path in paths
        if path.parts[0] != "machinery" and path.name != "__init__.py"
    )


def _import_name(module: str) -> str:
    return "rckernels.derive." + module.removesuffix(".py").replace("/", ".")


def declared(module: str, kind: type) -> list[Any]:
    """The objects of a kind that a file of derive/ creates, leaving out those that it imports."""
    found = vars(importlib.import_module(_import_name(module))).values()
    borrowed = [vars(importlib.import_module(_import_name(m))) for m in _imports(module)]
    foreign = {id(value) for names in borrowed for value in names.values()}
    return list({id(v): v for v in found if isinstance(v, kind) and id(v) not in foreign}.values())


def built_in_laws() -> list[Law]:
    """Every law declared under derive/."""
    from rckernels.derive import Law

    return [law for module in declaring_modules() for law in declared(module, Law)]


def built_in_formulas() -> dict[Formula, str]:
    """Every formula declared under derive/, with its file, such as ``derive/methods/block.py``."""
    from rckernels.derive import Formula

    return {f: f"derive/{m}" for m in declaring_modules() for f in declared(m, Formula)}


def formula_ufunc(formula: Formula) -> np.ufunc:
    """The compiled form of a built-in formula. It is NaN outside the formula's domain."""
    from rckernels._formula import kernels

    return kernels.ufuncs[formula.name]


def formula_file(module: str) -> str:
    """The file of generated/ that holds the formulas of a module."""
    return f"formulas_{Path(module).stem}.pxi"


def formula_text(formulas: Sequence[Formula], module: str) -> str:
    """The Cython of some formulas of one module."""
    from rckernels.derive.machinery.formula_code import formula_routine

    kernels = [formula_routine(formula, module) for formula in formulas]
    return render("routines.pxi", module=module, kernels=kernels)


def _imports(module: str) -> list[str]:
    """The other declaring modules that this one's import statements name."""
    text = (folder("derive") / module).read_text("utf-8")
    statements = " ".join(
        re.findall(r"^(?:from|import) (?:[^(\n]*\([^)]*\)|.*)", text, re.MULTILINE)
    )
    words = set(re.findall(r"\w+", statements))
    return [
        other
        for other in declaring_modules()
        if other != module and set(other.removesuffix(".py").split("/")) <= words
    ]


def _closure(module: str, seen: tuple[str, ...] = ()) -> Iterator[str]:
    yield module
    for other in _imports(module):
        if other not in seen:
            yield from _closure(other, (*seen, module))


def _module_unit(module: str) -> Unit:
    from rckernels.derive import Formula, Law
    from rckernels.derive.machinery import engine_code
    from rckernels.derive.machinery.formula_code import specify_formula

    unit = Unit()
    stem = module.removesuffix(".py")
    if stem in ("diagram", "polygon", "full_compression"):
        kernels = getattr(engine_code, stem)()
        unit.files[f"{stem}.pxi"] = render(
            "routines.pxi", module=f"derive/{module}", kernels=kernels
        )
    for law in declared(module, Law):
        part = law_unit(law, f"derive/{module}")
        unit.files |= part.files
        unit.laws += part.laws
    if formulas := declared(module, Formula):
        unit.files[formula_file(module)] = formula_text(formulas, f"derive/{module}")
        unit.formulas = [specify_formula(formula, f"derive/{module}") for formula in formulas]
    return unit


def _series_unit(_: str) -> Unit:
    from rckernels.derive.machinery import series

    text = render("series.pxi", series=series, weights=series.reciprocal_weights())
    return Unit({"series.pxi": text})


def generate(
    store: Path | None = None, report: Callable[[str], None] = lambda _: None
) -> dict[str, str]:
    """Every file of generated/, by name. With a store, unchanged modules are not derived again."""
    jobs = {"machinery/series.py": _series_unit} | dict.fromkeys(declaring_modules(), _module_unit)
    whole = Unit()
    for module, make in jobs.items():
        key = digest(generator_digest(), module, *(folder("derive") / m for m in _closure(module)))
        entry = None if store is None else store / f"{key}.json"
        if entry is not None and entry.exists():
            unit = Unit(**json.loads(entry.read_text("utf-8")))
        else:
            unit = make(module)
            report(f"derived {module}")
            if entry is not None:
                entry.parent.mkdir(parents=True, exist_ok=True)
                entry.with_suffix(".part").write_text(json.dumps(asdict(unit)), "utf-8")
                entry.with_suffix(".part").replace(entry)
        whole.files |= unit.files
        whole.laws += unit.laws
        whole.formulas += unit.formulas
    for kind, keys in (
        ("laws", [law["key"] for law in whole.laws]),
        ("formulas", [formula["name"] for formula in whole.formulas]),
    ):
        for key in sorted({key for key in keys if keys.count(key) > 1}):
            raise ValueError(f"Two {kind} under derive/ are both named {key}. Rename one.")
    files = sorted({formula_file(formula["module"]) for formula in whole.formulas})
    for name in ("formula_kernels.pyx", "formulas.py", "formulas.pyi"):
        whole.files[name] = render(name, formulas=whole.formulas, files=files, origin="derive/")
    for name in ("law_kernels.pyx", "laws.py", "laws.pyi", "kernels.pyx", "kernels.pxd"):
        whole.files[name] = render(name, laws=whole.laws, quantities=QUANTITIES, origin="derive/")
    whole.files["__init__.py"] = '"""Written by `python build.py` from derive/. Do not edit."""\n'
    return dict(sorted(whole.files.items()))
