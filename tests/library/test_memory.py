import sys
import tracemalloc
from functools import partial

import pytest
from support.sampling import BASE, printed_by, simulated

import pensionlib as pl
from pensionlib._support import memory


@pytest.fixture
def leave(monkeypatch):
    """Set Binder's limit so that this many bytes are left."""
    monkeypatch.setattr(memory, "_own_bytes", lambda *_: 10**9)
    return lambda room: monkeypatch.setenv("MEM_LIMIT", str(10**9 + room))


def test_a_run_too_large_is_refused_with_its_size_and_a_remedy():
    with pytest.raises(ValueError, match=r"10,000,000,000 .* 180,320.00 GB.*summarise_in_blocks"):
        BASE.simulate(n_paths=10**10)


def test_blocks_refuse_more_paths_than_they_can_keep_the_headlines_of(leave):
    leave(10**6)
    with pytest.raises(ValueError, match=r"n_paths=100,000 .*GB.*Lower n_paths\.$"):
        pl.summarise_in_blocks(BASE, n_paths=100_000, years=1, progress=False)


def test_only_what_is_left_of_binders_limit_counts(leave):
    leave(10**8)
    assert BASE.simulate(n_paths=1000).n_paths == 1000
    with pytest.raises(ValueError, match=r"0\.10 GB is available.*already holds 1\.00 GB"):
        BASE.simulate(n_paths=10_000)


@pytest.mark.parametrize(
    "work",
    [
        lambda o: pl.optimal_policy(o.paths),
        lambda o: pl.follow_rule(o.paths, o.scheme, pl.fixed_drawdown(0, 0)),
        lambda o: pl.criterion(optimum=o),
        lambda o: o.pension,
        lambda o: o.state_price_density,
        lambda o: o.paths.equity,
        lambda o: o.paths.coarsen(2),
        lambda o: o.paths.select(range(2000)),
    ],
)
def test_later_work_on_the_paths_is_guarded_too(leave, work):
    outcome = pl.optimal_policy(simulated(BASE, 2000))
    leave(10**6)
    with pytest.raises(ValueError, match="more memory"):
        work(outcome)


@pytest.mark.parametrize(
    ("own", "files"), [("0::", memory._CGROUP_V2), ("4:cpu,memory:", memory._CGROUP_V1)]
)
@pytest.mark.parametrize("limited", ["", "users", "users/kernel", None])
def test_the_limit_of_any_enclosing_group_counts_but_not_its_file_cache(
    monkeypatch, tmp_path, own, files, limited
):
    (tmp_path / "cgroup").write_text(f"7:pids:/elsewhere\n{own}/users/kernel\n")
    for group in ("", "users", "users/kernel"):
        folder = tmp_path / files.folder / group
        folder.mkdir(parents=True, exist_ok=True)
        (folder / files.limit).write_text("1000\n" if group == limited else "max\n")
        (folder / files.use).write_text("900\n")
        (folder / "memory.stat").write_text(f"anon 600\n{files.file_cache} 300\n")
    monkeypatch.setattr(memory, "_OWN_CGROUPS", tmp_path / "cgroup")
    monkeypatch.setattr(memory, "_CGROUP_ROOT", tmp_path)
    available = memory.available_bytes()
    assert available > 1000 if limited is None else available == 400


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces these limits")
@pytest.mark.parametrize(("limit", "use"), [("RLIMIT_AS", "vms"), ("RLIMIT_DATA", "data")])
def test_a_ulimit_counts(limit, use):
    code = f"""
import resource, psutil, pensionlib as pl
allowed = psutil.Process().memory_info().{use} + 5 * 10**8
resource.setrlimit(resource.{limit}, (allowed, allowed))
print(pl.Economy().simulate(1000).n_paths)
try:
    pl.Economy().simulate(100_000)
except ValueError as error:
    print(error)
"""
    assert printed_by(code).startswith("1000\nn_paths=100,000 at 161 dates needs about 1.80 GB")


@pytest.mark.parametrize("size", [{"years": 10**6}, {"years": 40, "steps_per_year": 10**5}])
@pytest.mark.parametrize("run", [BASE.simulate, partial(pl.summarise_in_blocks, BASE)])
def test_too_many_steps_are_refused_even_for_one_path(run, size):
    with pytest.raises(ValueError, match="years × steps_per_year must be at most 500,000"):
        run(n_paths=1, **size)


def test_a_long_horizon_takes_the_memory_that_the_guard_expects():
    BASE.simulate(1, 1)  # so that no import is counted
    tracemalloc.start()
    try:
        n_times = len(BASE.simulate(1, 1000).times)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    # The rest is a fixed cost, of the helper thread's batches.
    assert peak < 8 * memory._ARRAYS_TO_SIMULATE * n_times + 10**6


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
def test_a_large_cell_run_twice_is_refused_and_keeps_its_first_result():
    code = """
import pensionlib as pl
for run in range(2):
    try:
        paths = pl.Economy().simulate(20_000)
        outcome = pl.optimal_policy(paths)
    except ValueError:
        print("refused")
    print(outcome.summary()["paths"].iloc[0])
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""
    *printed, peak_in_kib = printed_by(code, MEM_LIMIT=str(6 * 10**8)).split()
    assert printed == ["20000", "refused", "20000"]
    assert 1024 * int(peak_in_kib) < 6 * 10**8
