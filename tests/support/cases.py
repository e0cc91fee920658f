"""Sections that several test modules use."""

import json
from pathlib import Path

import shapely

import rckernels as rc
from rckernels import laws, materials, shapes

PEERS = {
    case["id"]: case
    for case in json.loads((Path(__file__).parent / "peer_cases.json").read_text())["cases"]
}

STEEL = laws.ElasticPlastic(364)
PARABOLA = laws.ParabolaRectangle(14.5, 0.002, 0.0035)
SARGIN = laws.Sargin(14.5, 0.0016, 2.714, 0.0035)
KRUS = laws.Krus(30, 0.002, 30 / 27e3 / 0.002, 0.0035)
CONCRETES = {
    "parabola": PARABOLA,
    "parabola 1.4": laws.ParabolaRectangle(60, 0.0026, 0.0029, 1.4),
    "sargin": SARGIN,
    "sargin near 2": laws.Sargin(40, 0.002, 2 + 1e-9, 0.0035),
    "krus": KRUS,
    "krus 0.97": laws.Krus(30, 0.002, 0.97, 0.0035),
    "polynomial": laws.Polynomial(
        14.5, 0.00165, [2.8785, -3.1586, 1.7454, -0.52904, 0.06374], 0.00344
    ),
    "three lines": laws.PiecewiseLinear([0, 0.0002125, 0.002, 0.0035], [0, 5.1, 8.5, 8.5]),
    "linear tension": SARGIN.with_tension(laws.LinearTension(2.2, 24e3)),
    "sargin tension": PARABOLA.with_tension(laws.SarginTension(2.2, 1e-4, 1.8, 1.5e-4)),
}
L_SHAPE = [(0, 0), (600, 0), (600, 200), (250, 200), (250, 700), (0, 700)]


def square(concrete=PARABOLA, steel=STEEL, reach=112, **options):
    """300 × 300 mm with four 16 mm bars."""
    bars = [rc.shapes.bar(x, y, 16, steel) for x in (-reach, reach) for y in (-reach, reach)]
    return rc.Section([rc.Region(rc.shapes.rectangle(300, 300), concrete)], bars, **options)


def ell(concrete=PARABOLA, steel=STEEL, **options):
    """An L with a hole and three unequal bars, one of them prestressed."""
    region = rc.Region(L_SHAPE, concrete, [[(80, 300), (170, 320), (120, 500)]])
    bars = [
        rc.Bar(45, 45, 500, steel, -0.001),
        rc.Bar(550, 60, 300, steel),
        rc.Bar(60, 650, 400, steel),
    ]
    return rc.Section([region], bars, **options)


def _peer_law(p):
    if p["type"] == "steel":
        return laws.ElasticPlastic(p["fy"], p["Es"], p["eps_su"], p["Eh"])
    if p["type"] == "bilinear":
        return laws.PiecewiseLinear([0, p["eps_c"], p["eps_cu"]], [0, p["fc"], p["fc"]])
    return laws.ParabolaRectangle(p["fc"], p["eps_c"], p["eps_cu"], p["n"])


def peer(name, origin=(0, 0)):
    case = PEERS[name]
    law = {key: _peer_law(p) for key, p in case["laws"].items()}
    regions = [rc.Region(r["outer"], law[r["law"]], r["holes"]) for r in case["regions"]]
    bars = [rc.Bar(**bar | {"law": law[bar["law"]]}) for bar in case["bars"]]
    return rc.Section(regions, bars, origin, case["bars_displace_concrete"])


def one_row(concrete=None, count=4, diameter=25):
    """A beam of 300 × 600 mm with bars at the bottom only."""
    concrete = concrete or materials.concrete("C30/37", "en1992")
    bars = shapes.bar_row(count, diameter, materials.steel("B500B"), (-105, -250), (105, -250))
    return rc.Section(rc.Region(shapes.rectangle(300, 600), concrete), bars)


def decked(web, deck, width, thickness, bars):
    """A web of 300 × 800 mm under a slab."""
    slab = shapely.box(-width / 2, 400, width / 2, 400 + thickness)
    return rc.Section([rc.Region(shapes.rectangle(300, 800), web), rc.Region(slab, deck)], bars)


def topped(area=10000):
    """A strong web whose thin, weak topping softens, and lets it turn sideways."""
    steel = materials.steel("A500C", "dbn", diameter=20)
    web, deck = (materials.concrete(name, "dbn") for name in ("C40/50", "C20/25"))
    return decked(web, deck, 1800, 60, [rc.Bar(x, -340, area / 2, steel) for x in (-100, 100)])


def light_slab(tension=True):
    """Too little steel to carry its own cracking moment."""
    steel = materials.steel("A500", edition=2018)
    region = rc.Region(shapes.rectangle(1000, 300), materials.concrete("B30", tension=tension))
    return rc.Section(region, shapes.bar_row(3, 8, steel, (-400, -120), (400, -120)))
