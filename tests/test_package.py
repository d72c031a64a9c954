from sampling import DENSE, printed_by


def test_importing_loads_no_plotting_or_widgets():
    code = """
import sys, pensionlib, pensionlib.replication
print(sorted({"matplotlib", "seaborn", "ipywidgets", "pandas"} & set(sys.modules)))
"""
    assert printed_by(code) == "['pandas']"


def test_results_are_identical_whatever_the_number_of_threads():
    code = f"""
import hashlib, pensionlib as pl
outcome = pl.optimal_policy(pl.Economy(correlation={DENSE}).simulate(20_000, years=3))
arrays = outcome.pension, outcome.fund, outcome.eair(3), outcome.summary().to_numpy()
print(hashlib.sha256(b"".join(x.tobytes() for x in arrays)).hexdigest())
"""
    settings = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
    one, four = (printed_by(code, **dict.fromkeys(settings, n)) for n in "14")
    assert len(one) == 64 and one == four
