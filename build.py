"""Derive, print, compile and verify rckernels.

python build.py          bring generated/ and the compiled extension up to date
python build.py test     the same, then run the tests (further arguments go to pytest)
python build.py check    fail if generated/ is not what derive/ gives
python build.py lint     run ruff, import-linter and mypy
python build.py audit    write the audit report (further arguments go to `rckernels audit`)

Outside a virtual environment, each command makes .venv and works there.
"""

import runpy
import sys
import types
from pathlib import Path

ROOT = Path(__file__).resolve().parent

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("rckernels needs Python 3.11 or later.")
    if __spec__ is not None:  # `python -m build` means PyPA's builder, which this file shadows
        sys.path = [entry for entry in sys.path if Path(entry).resolve() != ROOT]
        try:
            runpy.run_module("build.__main__", run_name="__main__", alter_sys=True)
        except ImportError:
            sys.exit("`python -m build` needs `pip install build`. To compile: python build.py")
        sys.exit()

    # The package cannot be imported before it is compiled, so its folders are lent to a stand-in.
    package = sys.modules["rckernels"] = types.ModuleType("rckernels")
    package.__path__ = [str(ROOT / "src" / "rckernels"), str(ROOT)]
    from rckernels import _moved
    from rckernels.toolchain.commands import main

    _moved.install()
    sys.exit(main(ROOT, sys.argv[1:], __doc__))
