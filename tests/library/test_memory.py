import sys

import pytest
from support.sampling import BASE, printed_by, simulated

import pensionlib as pl
from pensionlib import _memory


@pytest.fixture
def leave(monkeypatch):
    """Set Binder's limit so that this many bytes are left."""
    monkeypatch.setattr(_memory, "_own_bytes", lambda: 10**9)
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


@pytest.mark.parametrize(("limit", "left"), [("1000\n", 400), ("max\n", None)])
def test_a_containers_use_counts_but_not_its_file_cache(monkeypatch, tmp_path, limit, left):
    files = {"limit": limit, "use": "900\n", "memory.stat": "anon 600\ncache 300\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    folders = (tmp_path / "absent", tmp_path)
    monkeypatch.setattr(_memory, "_CONTAINERS", [(f, "limit", "use", "cache") for f in folders])
    available = _memory.available_bytes()
    assert available == left if left else available > 1000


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
