import pytest
from sampling import BASE

from pensionlib import _memory, summarise_in_blocks


def test_a_run_too_large_is_refused_with_its_size_and_a_remedy():
    with pytest.raises(ValueError, match=r"10,000,000,000 .* 257,600.0 GB.*summarise_in_blocks"):
        BASE.simulate(n_paths=10**10)


def test_blocks_refuse_more_paths_than_they_can_keep_the_headlines_of(monkeypatch):
    monkeypatch.setenv("MEM_LIMIT", str(10**6))
    with pytest.raises(ValueError, match=r"n_paths=100,000 .*GB.*Lower n_paths\.$"):
        summarise_in_blocks(BASE, n_paths=100_000, years=1, progress=False)


def test_binders_limit_counts(monkeypatch):
    monkeypatch.setenv("MEM_LIMIT", str(10**8))
    assert BASE.simulate(n_paths=10).n_paths == 10
    with pytest.raises(ValueError, match=r"0\.1 GB is available"):
        BASE.simulate(n_paths=10_000)


@pytest.mark.parametrize(("text", "limited"), [("1000\n", True), ("max\n", False)])
def test_a_containers_limit_counts(monkeypatch, tmp_path, text, limited):
    (tmp_path / "limit").write_text(text)
    monkeypatch.setattr(_memory, "_CONTAINER_LIMITS", (tmp_path / "absent", tmp_path / "limit"))
    assert (_memory.available_bytes() == 1000) is limited
