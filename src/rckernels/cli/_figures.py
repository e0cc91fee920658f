"""Saving what ``rckernels.plot`` draws."""

from __future__ import annotations

import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

from rckernels.cli._report import printable
from rckernels.files._disk import replacing


def save(draw: Callable[[Any], Any], title: str, cautions: list[str], path: Path) -> None:
    """Draw with no display, under a title and over any warnings."""
    import matplotlib

    matplotlib.use("agg")
    from matplotlib import pyplot

    from rckernels import plot

    figure = draw(plot).figure
    try:
        figure.suptitle(textwrap.fill(printable(title), 64, max_lines=3), parse_math=False)
        if cautions:
            text = "\n".join(textwrap.fill(printable(line), 100) for line in cautions)
            figure.text(0.02, -0.01, text, size="small", va="top", parse_math=False)
        with replacing(path) as draft:
            figure.savefig(draft, format=path.suffix[1:].lower(), dpi=200, bbox_inches="tight")
    finally:
        pyplot.close(figure)
