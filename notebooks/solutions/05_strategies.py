# %% [markdown]
# # Solutions to lesson 5: strategies

# %%
import mip
import numpy as np
from eetportfolio import datasets, portfolio, solver, study
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.portfolio import SOLUTIONS

case = datasets.load_case()
candidates, limits = study.candidates(case, "ghg"), study.limits(case, "ghg")

# %% [markdown]
# **5.1** Fans get 37.5% of 1,466 million USD. At a pessimism of 0.5 the support is at its midpoint, 28.98 USD a fan.
# `study.devices` does the same sum for every technology.

# %%
share = study.solve(case, "ghg", SOLUTIONS[7]).shares["CF"]
support = study.support(case).mid["CF"]
check("5.1", share * case.assumptions.budget / support)

# %% [markdown]
# **5.2** Moving money from a lower score to a higher one always helps, until the higher one reaches its share cap. A
# negative score is funded too if it must be, since the budget has to be spent.


# %%
def fill(scores, cap):
    shares, left = np.zeros(len(scores)), 1.0
    for i in np.argsort(-scores):
        shares[i] = min(cap, left)
        left -= shares[i]
    return shares


check("5.2", fill)

# %% [markdown]
# **5.3** "Not both" allows the pairs (0, 0), (1, 0) and (0, 1), so the row is $y_{\text{TFL}} + y_{\text{CF}} \le 1$.
# It can be added to the lesson's `whole_model` or, as here, to the package's. The solver keeps the lights, and gives
# the fans' quarter to pumps.

# %%
either = portfolio.program(candidates, SOLUTIONS[5], limits)
either.model += either.y["TFL"] + either.y["CF"] <= 1, "lights or fans"
check("5.3", either)

# %% [markdown]
# **5.4** Seven technologies pass the payback cap, so each must be allowed a seventh, 0.142857. Round it up: seven
# shares of 0.142 would leave 0.6% of the budget unspent. The model then has almost no choice left to make.

# %%
passing = (candidates["payback"] <= limits.max_payback.at(1)).sum()
check("5.4", 1 / passing)

# %% [markdown]
# **5.5** The row is $x_{\text{WEP}} \ge \text{ratio} \times x_{\text{TFL}}$. It ties the best technology to a weak one,
# so the solver in effect judges the two as a bundle. At a ratio of 1 the bundle is still the best buy. At a ratio of 12
# it is worse than refrigerators, and the lights shrink to almost nothing.


# %%
def farms_too(ratio):
    program = portfolio.program(candidates, SOLUTIONS[7], limits)
    program.model += program.x["WEP"] >= ratio * program.x["TFL"], "farms too"
    return program


check("5.5", farms_too)

# %%
table(farms_too(1).solve().funded.rename(case.names), "Shares at a ratio of 1")

# %% [markdown]
# **5.6** The budget row becomes $\sum_i x_i + \text{overhead} \times \sum_i y_i \le 1$. The binaries must stay
# binary: a $y_i$ of one half would run half a scheme for half the overhead. The model now chooses its own count, and
# passes over a good technology whose market is too small to be worth a scheme.


# %%
def with_overheads(scores, caps, overhead):
    technologies = range(len(scores))
    model = solver.new_model()
    x = [model.add_var() for i in technologies]
    y = [model.add_var(var_type=mip.BINARY) for i in technologies]
    model.objective = mip.maximize(mip.xsum(scores[i] * x[i] for i in technologies))
    model += mip.xsum(x) + overhead * mip.xsum(y) <= 1, "budget"
    for i in technologies:
        model += x[i] <= caps[i] * y[i]
    return model


check("5.6", with_overheads)

# %% [markdown]
# **Written question.** One good answer:
#
# > It is true that all seven strategies fund tube lights and fans, and ministers need not argue over the weight. On
# > India's grid, return and gain rank the leading appliances alike.
# >
# > But the seven vary only the weight and the pessimism. They share every other assumption, so their agreement tests
# > none of those. I would ask ministers to discuss two.
# >
# > The first is what support is paid on. If it is a part of the premium, and not of the whole price, the aggressive
# > strategies fund refrigerators and water heaters, and neither tube lights nor fans.
# >
# > The second is the share cap, which decides whether two, three or four appliances are funded. Even on a pessimist's
# > numbers, tightening it from 50% to 25% cuts the gain from 17.0 to 10.3 kg for each dollar. That may be worth paying,
# > as insurance against a scheme that fails, but it is a political choice.
#
# **Marking guide.** Ten marks.
#
# | Marks | For |
# |---|---|
# | 2 | Granting that the seven agree, and saying why the weight does not matter here |
# | 3 | Seeing that they vary two dials only, and share all the other assumptions |
# | 2 | The basis of support, with a portfolio from the lesson that shows its effect |
# | 2 | The share cap, with what it buys and what it costs. Another setting earns these marks if evidence backs it |
# | 1 | Plain words, with no symbols that a minister would not know |
