"""Large batches: threads, forks, Ctrl-C, memory and processor paths."""

import multiprocessing
import os
import re
import shutil
import signal
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from cases import KRUS, SARGIN, ell, square

import rckernels as rc
from rckernels._native import paths as _paths

LOADS = np.random.default_rng(0).uniform(0, 1, (3, 30_000)) * np.array([[1e6], [8e7], [4e7]])


@pytest.fixture(autouse=True)
def default_threads():
    yield
    rc.set_threads(None)


def answers(_=None):
    varied = square(SARGIN.replace(fc=np.linspace(10, 40, 3000))).axial_capacity(ey=60).N
    areas = KRUS.area(np.linspace(0, 0.0035, 300_001))
    return square(KRUS).solve(*LOADS).kx.tobytes() + varied.tobytes() + areas.tobytes()


def test_the_same_bits_for_any_thread_count():
    found = set()
    for count in (1, 2, 5):
        rc.set_threads(count)
        assert rc.get_threads() == count
        found.add(answers())
    assert len(found) == 1


def test_the_thread_count_from_the_environment(monkeypatch):
    monkeypatch.setenv("RCKERNELS_THREADS", "3")
    assert rc.get_threads() == 3
    monkeypatch.setenv("RCKERNELS_THREADS", "many")
    with pytest.raises(ValueError, match="RCKERNELS_THREADS is 'many'"):
        rc.get_threads()
    with pytest.raises(ValueError, match="count is 0"):
        rc.set_threads(0)


def test_one_section_serves_several_python_threads():
    section = ell(SARGIN.replace(fc=np.linspace(10, 40, 500)))
    expected = [section.bending_capacity(1e5 * i).Mx.tobytes() for i in range(8)]
    with ThreadPoolExecutor(4) as pool:
        assert (
            list(pool.map(lambda i: section.bending_capacity(1e5 * i).Mx.tobytes(), range(8)))
            == expected
        )


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_threads_work_after_a_fork():
    rc.set_threads(2)
    before = answers()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(answers).get(timeout=120) == before


def test_ctrl_c_stops_a_batch_that_would_take_hours():
    script = """if True:
        import numpy as np, rckernels as rc, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        law = rc.laws.Krus(30, 0.002, 0.5, 0.0035)
        pier = rc.Section([rc.Region(rc.shapes.circle(500, 2000), law)])
        eccentricity = np.linspace(0, 200, 2_000_000)
        try:
            threading.Timer(0.3, print, ["running"], {"flush": True}).start()
            pier.axial_capacity(eccentricity)
        except KeyboardInterrupt:
            print("stopped with", sum(t.daemon for t in threading.enumerate()), "threads left")
    """
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            assert child.stdout.readline() == "running\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=120)[0] == "stopped with 0 threads left\n"
        finally:
            child.kill()


def test_broadcast_and_single_precision_inputs_are_not_copied_whole():
    section, eps0 = square(), np.linspace(0, 1e-3, 1000)[:, None]
    kx = np.full((1000, 2000), 1e-6, np.float32)
    rc.set_threads(2)
    tracemalloc.start()
    forces = section.forces(eps0, kx, 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak - 3 * forces.N.nbytes < 4e6
    assert forces.N[500, 7] == section.forces(eps0[500, 0], float(kx[0, 0]), 0).N


@pytest.mark.parametrize("path", [path for path in _paths.available if path != _paths.PATH])
def test_accuracy_on_the_other_processor_paths(path):
    names = ("laws/test_law_accuracy", "section/test_section_forces", "section/test_known_faults")
    files = [Path(__file__).parents[1] / f"{name}.py" for name in names]
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *files]
    variables = os.environ | {"RCKERNELS_PATH": path}
    result = subprocess.run(command, env=variables, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout[-3000:]


@pytest.mark.parametrize(
    ("path", "expected"), [("portable", "portable"), ("mmx", "RCKERNELS_PATH is 'mmx'")]
)
def test_the_path_can_be_chosen(path, expected):
    command = [sys.executable, "-c", "import rckernels; print(rckernels.processor_path())"]
    variables = os.environ | {"RCKERNELS_PATH": path}
    result = subprocess.run(command, env=variables, capture_output=True, text=True, check=False)
    assert expected in result.stdout + result.stderr


@pytest.mark.skipif(
    _paths.PATH == "portable" or not shutil.which("objdump"), reason="needs x86 tools"
)
@pytest.mark.parametrize(
    ("module", "function"),
    [
        ("engine", "respond"),
        ("law_kernels", "sargin_0_moments"),
        ("law_kernels", "krus_0_primitives"),
    ],
)
def test_the_hot_code_is_vectorised(module, function):
    file = sys.modules[f"rckernels._native.{module}_{_paths.PATH}"].__file__
    listing = subprocess.check_output(["objdump", "-d", "--no-show-raw-insn", file], text=True)
    code = "".join(re.findall(rf"^\w+ <\w+_{function}[.\w]*>:\n(.*?)\n\n", listing, re.M | re.S))
    arithmetic = r"v(?:fn?m(?:add|sub)\d+|mul|add|sub|div)"
    packed, scalar = (len(re.findall(arithmetic + kind, code)) for kind in (r"pd .*%ymm", "sd"))
    assert packed > 3 * scalar + 20
