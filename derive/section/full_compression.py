"""The codes' lower limit strains for a section that is compressed throughout.

Each rule is written as the share of the limit that a strain plane uses: 1 at failure. ``top`` and
``bottom`` are the greatest and least concrete strains, both positive.
"""

import sympy as sp

from rckernels.derive.algebra.functions import Local
from rckernels.derive.algebra.proof import Obligation, Step

top, bottom, eps_cu, eps_c = sp.symbols("top bottom eps_cu eps_c", cls=Local, positive=True)
ARGUMENTS = (top, bottom, eps_cu, eps_c)

# EN 1992-1-1, 6.1: the strain at pivot C, a depth (1 - eps_c/eps_cu)·h below the top, is eps_c.
at_pivot = top - (1 - eps_c / eps_cu) * (top - bottom)

# SP 63.13330, 8.1.30: the limit falls linearly with the ratio of the strains at the two faces.
sp63_limit = eps_cu - (eps_cu - eps_c) * bottom / top

RULES = {"en1992": at_pivot / eps_c, "sp63": top / sp63_limit}


def steps() -> list[Step]:
    """The rules in reading order."""
    share = Local("g")
    return [
        Step(
            "EN 1992-1-1, 6.1: the strain at pivot C is limited to eps_c.",
            [(share, RULES["en1992"])],
        ),
        Step("SP 63.13330, 8.1.30: the limit depends on ε_bottom/ε_top.", [(share, RULES["sp63"])]),
    ]


def obligations() -> list[Obligation]:
    """Each rule joins the ordinary limit at one end and the uniform one at the other."""
    return [
        Obligation(f"the {name} rule gives {limit} {where}", rule.subs(bottom, value) - top / limit)
        for name, rule in RULES.items()
        for value, limit, where in (
            (0, eps_cu, "when the neutral axis touches the section"),
            (top, eps_c, "under uniform strain"),
        )
    ]
