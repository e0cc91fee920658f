"""Monte Carlo on a Dask cluster: the same calls, with Dask arrays for the parameters."""

import dask.array as da
from dask.distributed import Client, LocalCluster

import rckernels as rc

if __name__ == "__main__":
    draw, size = da.random.default_rng(1), {"size": 200_000, "chunks": 25_000}
    concrete = rc.laws.ParabolaRectangle(30 * draw.lognormal(0, 0.15, **size), 0.002, 0.0035)
    steel = rc.laws.ElasticPlastic(450 * draw.lognormal(0, 0.06, **size))
    bars = rc.shapes.bar_row(3, 20, steel, (-100, -200), (100, -200))
    beam = rc.Section([rc.Region(rc.shapes.rectangle(300, 500), concrete)], bars)

    moment = 120e6 * draw.lognormal(0, 0.15, **size)
    failed = ~(beam.bending_capacity().Mx >= moment)  # a NaN, too, counts as a failure

    # Nothing has run yet. Give Client the address of a real cluster to run it there.
    local = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with local, Client(local) as client:
        client.run(rc.set_threads, 1)  # the workers already share out the cores
        print(f"Probability of failure: {failed.mean().compute():.2e}")
