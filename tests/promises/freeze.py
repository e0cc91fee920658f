"""Freeze a release: `python tests/promises/freeze.py NAME`, with that release installed.

The folder NAME gets its public names and what a user could have stored with it. It is never edited
afterwards, and test_promises.py tries every such folder.
"""

import inspect
import json
import pickle
import runpy
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import click
import numpy as np

import rckernels as rc
from rckernels.cli import main

HERE = Path(__file__).parent


def signature(thing):
    """Each parameter's name, with = if it is optional, and * before those that are keywords."""
    try:
        given = inspect.signature(thing)
    except (TypeError, ValueError):
        return ""
    bare = [
        p.replace(annotation=p.empty, default=p.empty if p.default is p.empty else 0)
        for p in given.parameters.values()
    ]
    return str(inspect.Signature(bare)).replace("=0", "=")


def public_names():
    """Every public name with its signature, and every command with its flags."""
    found = {}
    inner = [name for name in rc.__all__ if inspect.ismodule(getattr(rc, name))]
    for path in ["rckernels", *(f"rckernels.{name}" for name in (*inner, "derive"))]:
        module = import_module(path)
        for name in module.__all__:
            thing = getattr(module, name)
            found[f"{path}.{name}"] = signature(thing)
            for member in dir(thing) if inspect.isclass(thing) else ():
                inherited = any(hasattr(kind, member) for kind in (int, tuple, Exception))
                if not (member.startswith("_") or inherited):
                    found[f"{path}.{name}.{member}"] = signature(getattr(thing, member, None))
    context = click.Context(main)
    for name in main.list_commands(context):
        for parameter in main.get_command(context, name).params:
            if isinstance(parameter, click.Option):
                flags = parameter.opts + parameter.secondary_opts
                found |= {f"rckernels {name} {flag}": "" for flag in flags}
    return found


def figures(thing):
    """Numbers that depend on every part of a stored thing, and on no search."""
    if isinstance(thing, rc.laws.MaterialLaw):
        strains = np.array([[-1e-3], [-5e-5], [1e-3], [2.9e-3]])
        rule = thing.full_compression
        return [*np.ravel(thing.area(strains)), len(rule.rule) if rule else 0]
    if isinstance(thing, rc.Section):
        laws = [part.law for part in (*thing.regions, *thing.bars)]
        return [
            *np.ravel(thing.forces(2e-4, 4e-6, 1e-6)),
            *(f for law in laws for f in figures(law)),
        ]
    if isinstance(thing, rc.Curve):
        return [*thing.M, thing.peak.M, thing.first_yield.curvature, *figures(thing.section)]
    if isinstance(thing, rc.State):
        return [*np.ravel(thing.M), *np.ravel(thing.bar_stresses), *figures(thing.section)]
    if isinstance(thing, rc.block.BlockSection):
        return [thing.squash_load]
    return list(np.nan_to_num(thing))


def girder(concrete, **options):
    strand = rc.laws.ElasticPlastic(1400, 195e3, 0.02)
    bars = rc.shapes.bar_row(2, 15, strand, (-120, -330), (120, -330), -0.004)
    bars += rc.shapes.bar_row(2, 20, rc.materials.steel("B500B"), (-150, -350), (150, -350))
    bars.append(rc.shapes.bar(40, 340, 12, rc.laws.Frp(900, 55e3)))
    web = rc.Region(rc.shapes.rectangle(400, 800), concrete, [rc.shapes.rectangle(120, 400)])
    deck = [(-600, 400), (600, 400), (600, 520), (-600, 520)]
    return rc.Section([web, rc.Region(deck, rc.materials.concrete("B25"))], bars, **options)


def freeze(folder):
    folder.mkdir()
    lines = [f"{name}{arguments}\n" for name, arguments in public_names().items()]
    (folder / "public_names.txt").write_text("".join(lines), "utf-8")
    command = ["-m", "rckernels", "build", HERE / "kept_laws.py", "--out", folder / "package"]
    subprocess.run([sys.executable, *command], check=True)
    for binary in folder.rglob("*.so"):
        binary.unlink()
    shutil.copy(next(Path(rc.__file__).parent.rglob("kernel.pxi")), folder)

    own = runpy.run_path(HERE / "kept_laws.py")["kept"].compile()(35, 0.002, 0.004)
    cracking = rc.materials.concrete("C40/50", "en1992", tension=True)
    sections = {
        "cracking": girder(cracking, origin=(10, -40), displace_concrete=True),
        "softening": girder(rc.laws.Krus(35, 0.002, 0.55, 0.0035), full_compression="sp63"),
    }
    many = girder(rc.laws.Sargin([30, 40], 0.002, 2.5, 0.0035))
    things = {
        "own-law": own,
        "law": cracking,
        "piecewise-law": rc.materials.concrete("B30", tension=True),
        "section": sections["cracking"],
        "own-section": girder(own),
        "state": sections["softening"].bending_capacity(3e5, 20),
        "states": many.solve(5e5, [[1e8], [3e8]]),
        "curve": sections["cracking"].moment_curvature(2e5, 12),
        "forces": sections["cracking"].forces(1e-4, 1e-6),
        "properties": sections["cracking"].cracked_properties(),
        "block": rc.block.BlockSection(300, 500, 450, 1500, 17, rc.laws.ElasticPlastic(435)),
    }
    stored = {f"{name}.pickle": thing for name, thing in things.items()}
    for name, thing in stored.items():
        (folder / name).write_bytes(pickle.dumps(thing))
    for name, section in sections.items():
        rc.files.save(section, folder / f"{name}.toml")
        stored[f"{name}.toml"] = section
    lines = [
        f" {json.dumps(name)}: {json.dumps(list(map(float, figures(thing))))}"
        for name, thing in stored.items()
    ]
    (folder / "figures.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    freeze(HERE / sys.argv[1])
