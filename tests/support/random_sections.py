"""Seeded odd sections and loads, and the checks that every solved state must pass."""

from collections import Counter

import numpy as np
import shapely

import rckernels as rc
from rckernels import laws


def concrete(rng):
    fc, peak = rng.uniform(8, 80), rng.uniform(0.0015, 0.0028)
    limit, k = peak * rng.uniform(1.02, 2.2), rng.uniform(1.3, 4)
    law = [
        lambda: laws.ParabolaRectangle(fc, peak, limit),
        lambda: laws.ParabolaRectangle(fc, peak, limit, rng.uniform(1.1, 3)),
        lambda: laws.Sargin(fc, peak, k, min(limit, 0.98 * k * peak)),
        lambda: laws.Krus(fc, peak, rng.uniform(0.1, 0.9), limit),
        lambda: laws.Polynomial(fc, peak, [2.8785, -3.1586, 1.7454, -0.52904, 0.06374], limit),
        lambda: laws.PiecewiseLinear([0, 0.2 * peak, peak, limit], [0, 0.6 * fc, fc, fc]),
        lambda: laws.PiecewiseLinear([0, peak, limit], [0, fc, fc * rng.choice([1, 0.6])]),
    ][rng.integers(7)]()
    fct, draw = 0.3 * fc ** (2 / 3), rng.random()
    if draw < 0.15:
        return law.with_tension(laws.LinearTension(fct, law.tangent(0.0)))
    if draw < 0.3:
        return law.with_tension(laws.SarginTension(fct, 1e-4, rng.uniform(1.6, 3), 1.5e-4))
    return law


def reinforcement(rng):
    """A law, and the initial strain of its bars."""
    fy = rng.uniform(200, 700)
    return [
        lambda: (laws.ElasticPlastic(fy, eps_su=rng.choice([0.01, 0.025, 0.075])), 0),
        lambda: (laws.ElasticPlastic(fy), 0),
        lambda: (laws.ElasticPlastic(fy, Eh=rng.uniform(100, 3000), fyc=0.8 * fy), 0),
        lambda: (laws.LinearParabolic(fy, 1.3 * fy), 0),
        lambda: (laws.Frp(3 * fy, rng.uniform(40e3, 150e3), rng.choice([0, fy])), 0),
        lambda: (laws.ElasticPlastic(1400, 195e3, 0.02), -rng.uniform(0.002, 0.006)),
    ][rng.integers(6)]()


def outline(rng):
    b, h = rng.uniform(200, 900, 2)
    count = rng.integers(3, 12)
    angles = (np.arange(count) + rng.uniform(0.3, 0.7, count)) * 2 * np.pi / count
    star = rng.uniform(0.3, 1, (count, 1)) * np.column_stack(
        [b * np.cos(angles), h * np.sin(angles)]
    )
    return [
        rc.shapes.rectangle(b, h),
        rc.shapes.tee(0.3 * b, h, b, 0.2 * h),
        rc.shapes.box(b, h, 0.2 * min(b, h)),
        rc.shapes.circle(b, 16),
        shapely.Polygon([(0, 0), (b, 0), (b, 0.3 * h), (0.3 * b, 0.3 * h), (0.3 * b, h), (0, h)]),
        shapely.Polygon(star),
        shapely.Polygon(star),
    ][rng.integers(7)]


def section(seed):
    """One or two concretes and up to ten bars, anywhere; some sections are symmetric."""
    rng = np.random.default_rng(seed)
    whole = outline(rng)
    x0, y0, x1, y1 = whole.bounds
    parts = [whole]
    if rng.random() < 0.2:
        cut = shapely.box(x0 - 1, y0 - 1, x1 + 1, y0 + rng.uniform(0.4, 0.9) * (y1 - y0))
        parts = list(shapely.get_parts([whole & cut, whole - cut]))
    regions = [rc.Region(part, concrete(rng)) for part in parts]
    points = rng.uniform((x0, y0), (x1, y1), (400, 2))
    points = points[shapely.contains_xy(whole.buffer(-10), *points.T)][: rng.integers(0, 11)]
    if rng.random() < 0.3:
        mirrored = np.vstack([points[:2] * sign for sign in ((1, 1), (1, -1), (-1, 1), (-1, -1))])
        points = mirrored[shapely.contains_xy(whole, *mirrored.T)]
    kinds = [reinforcement(rng) for _ in range(rng.integers(1, 3))]
    area = whole.area * 10 ** rng.uniform(-3, -1.3) / max(len(points), 1)
    bars = []
    for i, (x, y) in enumerate(points):
        law, initial = kinds[i % len(kinds)]
        bars.append(rc.Bar(x, y, area * (0.1 if initial else 1), law, initial))
    rule = rng.choice([None, None, "en1992", "sp63"])
    return rc.Section(regions, bars, displace_concrete=rng.random() < 0.3, full_compression=rule)


def scales(section):
    """The squash load of the materials, and it times the section's radius for the moments."""
    force = sum(r.polygon.area * r.law.peak[1] for r in section.regions)
    force += sum(b.area * abs(b.law.stress(b.law.limit_strains[0])) for b in section.bars)
    radius = max(np.hypot(*(r.outline - section.centroid).T).max() for r in section.regions)
    return force * np.array([1, radius, radius])


def directions(section, rng, count):
    """Loads of every direction, a third of them near squash or pure tension."""
    loads = rng.normal(size=(count, 3)) * (1, 0.3, 0.3)
    near = rng.random(count) < 0.35
    loads[near, 1:] *= 10 ** rng.uniform(-6, -1, (near.sum(), 1))
    loads[rng.random(count) < 0.1, 2] = 0
    loads[:3] = [(1, 0, 0), (-1, 0, 0), (0, 1, 0)]
    return loads * scales(section)


def out_of_balance(section, state, loads):
    """Judged by the public forces, in which nothing is carried beyond a limit strain."""
    forces = np.stack(section.forces(state.eps0, state.kx, state.ky), axis=-1)
    return abs((forces - loads) / scales(section)).max(axis=-1)


def faults(seed, count=50):
    """Solve ``count`` loads below capacity on one section, and count what goes wrong."""
    subject, rng = section(seed), np.random.default_rng([seed, 1])
    found = Counter()
    loads = directions(subject, rng, count)
    capacity = subject.capacity(*loads.T)
    found["capacity not converged"] = np.sum(capacity.status == rc.Status.NOT_CONVERGED)
    limit = np.stack([capacity.N, capacity.Mx, capacity.My], axis=-1)[capacity.ok]
    found["capacity out of balance"] = np.sum(
        out_of_balance(subject, capacity[capacity.ok], limit) > 1e-10
    )
    share = rng.choice([rng.random(), 0.999, 0.99, 1e-6], len(limit), p=[0.4, 0.3, 0.25, 0.05])
    share = np.where(rng.random(len(limit)) < 0.4, 0.999 * rng.random(len(limit)), share)
    targets = limit * np.minimum(share, 0.999)[:, None]
    state = subject.solve(*targets.T)
    found["not converged"] = np.sum(state.status == rc.Status.NOT_CONVERGED)
    refused = state.status == rc.Status.CAPACITY_EXCEEDED
    if not subject.solve([0]).ok[0]:  # its prestress alone breaks it, and so may a small load
        refused &= np.isfinite(subject.utilisation(*targets.T))
    found["refused below capacity"] = np.sum(refused)
    found["out of balance"] = np.sum(out_of_balance(subject, state, targets) > 1e-10)
    found["beyond a limit"] = np.sum(state.limit_share > 1)
    carried = limit[abs(limit / scales(subject)).max(axis=-1) > 1e-7]
    over = subject.solve(*(1.001 * carried).T)
    found["not refused above capacity"] = np.sum(over.status != rc.Status.CAPACITY_EXCEEDED)
    return len(targets), +found


def _loads_of(state):
    return np.stack([state.N, state.Mx, state.My], axis=-1)


def bending_faults(seed, count=6):
    """Bend one section at several levels of N, by direction and by axis, and count faults."""
    subject, rng = section(seed), np.random.default_rng([seed, 2])
    found, scale = Counter(), scales(subject)
    poles = subject.interaction_surface([0.0], 4), subject.interaction_surface(2, 4)
    if not poles[0].ok.all():  # the prestress alone breaks the section
        return 0, Counter({"surface": np.sum(poles[0].status == rc.Status.NOT_CONVERGED)}) + found
    low, high = poles[1].N[:, 0]
    share = np.concatenate([[0.001, 0.999], rng.random(count - 2)])
    N, angle = low + share * (high - low), rng.choice([0, 90, *rng.uniform(0, 360, 4)], count)

    def judge(name, states, all_carried):
        found[f"{name} not converged"] += np.sum(states.status == rc.Status.NOT_CONVERGED)
        found[f"{name} refused"] += all_carried * np.sum(
            states.status == rc.Status.CAPACITY_EXCEEDED
        )
        found[f"{name} out of balance"] += np.sum(
            out_of_balance(subject, states, _loads_of(states)) > 1e-10
        )
        found[f"{name} beyond a limit"] += np.sum(states.limit_share > 1)

    for key in ("direction_deg", "neutral_axis_deg"):
        capacity = subject.bending_capacity(N, **{key: angle})
        curve = subject.moment_curvature(N, 60, **{key: angle})
        judge(key, capacity, False)
        judge(f"{key} curve", curve, False)
        found[f"{key} curve refused"] += np.sum(curve.ok.all(axis=1) != capacity.ok)
        if key == "neutral_axis_deg":  # it may be refused only beyond the ends of its diagram
            ends = subject.interaction_diagram(20, **{key: angle[~capacity.ok]}).N
            beyond = N[~capacity.ok]
            found[f"{key} refused"] += np.sum((ends[:, 0] < beyond) & (beyond < ends[:, 10]))
        turn = np.radians(angle if key == "direction_deg" else -angle)
        best = capacity.Mx * np.cos(turn) + capacity.My * np.sin(turn)
        along = curve.Mx * np.cos(turn)[:, None] + curve.My * np.sin(turn)[:, None]
        found[f"{key} N drifts"] += np.sum(abs(curve.N - N[:, None]) > 1e-10 * scale[0])
        found[f"{key} peak differs"] += np.sum(abs(along.max(axis=1) - best) > 1e-9 * scale[1])
        judge(f"{key} diagram", subject.interaction_diagram(20, **{key: angle[:2]}), True)
    judge("contour", subject.interaction_contour(N, 9), True)
    ex, ey = rng.normal(size=(2, count)) * 0.3 * scale[1] / scale[0] * rng.random(count) ** 2
    curve = subject.axial_curve(ex, ey, 40)
    judge("axial curve", curve, True)
    found["axial peak differs"] += np.sum(
        abs(curve.N.max(axis=1) - subject.axial_capacity(ex, ey).N) > 1e-9 * scale[0]
    )
    return 4 * count, +found
