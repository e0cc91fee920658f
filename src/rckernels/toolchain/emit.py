"""Rendering derivations through the templates into the files of generated/."""

from __future__ import annotations

import importlib
import json
import pprint
import re
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rckernels._specification import QUANTITIES, docstring
from rckernels.toolchain.sources import digest, folder, generator_digest

if TYPE_CHECKING:
    import jinja2

    from rckernels.derive import Law


@dataclass
class Unit:
    """What one module of derive/ generates."""

    files: dict[str, str] = field(default_factory=dict)
    laws: list[dict[str, Any]] = field(default_factory=list)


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
    from rckernels.derive import Law
    from rckernels.derive.machinery import engine_code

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
    keys = [law["key"] for law in whole.laws]
    for key in sorted({key for key in keys if keys.count(key) > 1}):
        raise ValueError(f"Two laws under derive/ are both named {key}. Rename one.")
    for name in ("law_kernels.pyx", "laws.py", "laws.pyi", "kernels.pyx", "kernels.pxd"):
        whole.files[name] = render(name, laws=whole.laws, quantities=QUANTITIES, origin="derive/")
    whole.files["__init__.py"] = '"""Written by `python build.py` from derive/. Do not edit."""\n'
    return dict(sorted(whole.files.items()))
