"""Sliders over the optimal policy, for a notebook, a static web page and print.

Make an explorer a cell's last expression. Under a kernel it shows as ipywidgets. On the book's
website a script evaluates the same closed forms on the same paths. Anywhere else it is a still
picture, with a line that says why. A saved notebook keeps the picture and the numbers of your last
choice.

An explorer opens on your own economy, scheme and planner if you give them. A value of yours that a
slider lacks is added to it, and whatever has no slider is kept as you gave it. With
``fund_weight`` given, Zᵘ₀ is held and the initial surplus follows from it. The website has only
the default economy, ``n_paths``, ``years`` and ``seed``, and cannot apply ``risky_share_limits``
or a guarantee that is a function. With any of those it shows the still picture of your case.

Every choice is compared with the case that you gave, or in the shock explorer with δ = 0.
**Pin this case** compares with the present choice instead, until **Unpin** or **Reset**. The other
buttons change only what they name.

On the website the settings are kept in the page's address, as in ``?policy-lab.theta=2``. The
first word is the explorer's title, with ``-2`` for the second of that title on a page. A pinned
case adds ``policy-lab.pinned=1``, and its own settings, as in ``policy-lab.pinned.theta=2``. A
control that is left out opens as usual. If one setting is not among its control's stops, all are
ignored and the page says so.

**Copy Python** gives the code for the settings on view, with ``your_function`` for any function
of yours. Pointing at a chart, or tapping it, reads off its values, and **Download CSV** saves all
the plotted numbers.

The website's copy of the paths keeps W at every quarter and the smoother series at whole years,
with each step rounded to one byte. An explorer starts on the first 256 of them, and says so until
the rest have loaded.
"""

from ._catalogue import delta_explorer, fund_explorer, policy_lab, reform_explorer, theta_explorer
from ._explorer import Explorer
from ._shock.design import shock_explorer

__all__ = [
    "Explorer",
    "delta_explorer",
    "fund_explorer",
    "policy_lab",
    "reform_explorer",
    "shock_explorer",
    "theta_explorer",
]
