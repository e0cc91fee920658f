"""``rckernels init``: a section file and a load table to start from."""

from __future__ import annotations

import shlex
from pathlib import Path

import click

_LOADS = b"""\
name,N [kN],Mx [kNm],My [kNm]
sagging,0,120,0
hogging,0,-25,0
biaxial,600,110,30
"""


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path), default="section.toml")
@click.option("--force", is_flag=True, help="Replace files that are already there.")
def init(file: Path, force: bool) -> None:
    """Write a section file and loads to start from.

    FILE is section.toml unless given. The table goes beside it, as section-loads.csv.
    """
    from rckernels.files._disk import check_target, replacing

    if not file.name:
        raise ValueError("FILE is empty; give a name such as section.toml.")
    starters = {
        file: Path(__file__).with_name("starter.toml").read_bytes(),
        file.with_name(f"{file.stem}-loads.csv"): _LOADS,
    }
    for path in starters:
        if check_target(path).exists() and not force:
            raise ValueError(f"{path} is already there. Give another name, or --force.")
    for path, contents in starters.items():
        with replacing(path) as draft:
            draft.write_bytes(contents)
    names = [str(path) for path in starters]
    click.echo(f"Wrote {' and '.join(names)}. Edit them, then run:")
    click.echo(f"  rckernels check {shlex.join(names)}")
