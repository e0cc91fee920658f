"""``rckernels build``: a file of laws to an installable package."""

from __future__ import annotations

import shlex
import traceback
from pathlib import Path

import click

from rckernels._extras import require_extra
from rckernels.cli._options import FILE


def _own_fault(error: BaseException, laws: Path) -> str | None:
    """The line of the user's file at which an error arose, and the error, if it arose there."""
    frames = traceback.extract_tb(error.__traceback__)
    places = [(frame.filename, frame.lineno) for frame in frames]
    if isinstance(error, SyntaxError):
        places.append((error.filename or str(laws), error.lineno))
    lines = [line for file, line in places if Path(file) == laws]
    if not lines:
        return None
    message = error.msg if isinstance(error, SyntaxError) else error
    return f"{laws}, line {lines[-1] or 1}: {type(error).__name__}: {message}"


@click.command()
@click.argument("laws", type=FILE)
@click.option(
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="A new or empty folder, or that of an earlier build.",
)
@click.option("--name", metavar="NAME", help="The package's name; by default the file's.")
def build(laws: Path, out: Path, name: str | None) -> None:
    """Compile your own laws into a package.

    LAWS is run as Python, and each Law that it leaves in a variable is derived, compiled and
    verified. This needs the derive extra and a C compiler; the package needs neither.
    """
    require_extra("derive", "Compiling laws")
    from rckernels.toolchain.compiler import CompileError
    from rckernels.toolchain.package import build_package

    click.echo(f"Deriving, compiling and verifying the laws of {laws} ...", err=True)
    try:
        name = build_package(laws, out, name, click.echo)
    except CompileError as error:
        raise ValueError(str(error)) from None
    except (Exception, SystemExit) as error:
        if fault := _own_fault(error, laws):
            raise ValueError(fault) from None
        raise
    click.echo(f"Wrote the package {name}. Install it with:")
    click.echo(f"  pip install {shlex.quote(str(out.resolve()))}")
