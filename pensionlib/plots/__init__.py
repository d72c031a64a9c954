"""The book's few kinds of figure, in one style.

Each function takes an optional ``ax`` and returns it. Most take one outcome, or a mapping from
labels to outcomes to compare. A ``quantity`` is the name of an array of the outcome or of its
paths, such as ``"pension"`` or ``"wage"``, or else a function from an outcome to such an array,
for which ``axis_label`` gives the name and unit. If a scheme can borrow, a note under the
axes says how many of its funds are in debt, at the date when most are, and by how much.

Importing this module leaves matplotlib's settings alone; :func:`use_style` changes them.
"""

from ._distributions import conditional_distributions
from ._over_time import compare_scenarios, fan_chart, single_path, survival_curve
from ._style import COLOURS, panels, use_style

__all__ = [
    "COLOURS",
    "compare_scenarios",
    "conditional_distributions",
    "fan_chart",
    "panels",
    "single_path",
    "survival_curve",
    "use_style",
]
