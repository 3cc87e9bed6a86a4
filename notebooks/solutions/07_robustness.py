# %% [markdown]
# # Solutions to lesson 7: how sure can we be?

# %%
import math

import mip
import numpy as np
import pandas as pd
from eetportfolio import datasets, portfolio, sensitivity, solver, study
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.portfolio import Pessimism, Strategy

case = datasets.load_case()

# %% [markdown]
# **7.1** At the swap, $\beta \times \text{won} = (1 - \beta) \times \text{lost}$. Gathering the terms in $\beta$ gives
# $\beta\,(\text{won} + \text{lost}) = \text{lost}$.


# %%
def swap_weight(a, b):
    won, lost = b[0] - a[0], a[1] - b[1]
    return lost / (won + lost)


check("7.1", swap_weight)

# %% [markdown]
# **7.2** Squaring gives $\text{error}^2 = q\,(1 - q) / N$, so $N = q\,(1 - q) / \text{error}^2$. The check accepts this
# as it is, or rounded to a whole number of draws.


# %%
def draws_needed(q, error):
    return q * (1 - q) / error**2


check("7.2", draws_needed)

# %% [markdown]
# **7.3** Fix the rival first, and the worst scores follow one by one. Every rival must be tried. With shares of (0.9,
# 0.1), low scores of (0, 0) and high scores of (10, 9), the rival with the highest score gives a regret of only 0.1 ×
# 10 = 1, since we already hold most of it. The other gives 0.9 × 9 = 8.1.


# %%
def largest_regret(x, low, high):
    regrets = []
    for rival in np.eye(len(x)):
        worst_scores = np.where(rival > x, high, low)
        regrets.append(worst_scores @ (rival - x))
    return max(regrets)


check("7.3", largest_regret)

# %% [markdown]
# **7.4** The price must fall by about a third, from 5,070 rupees. A cheaper pump takes less support, so each dollar
# buys more saving, until its score passes the air conditioner's. Round down: at 3,440 rupees it is still out.

# %%
switches = sensitivity.thresholds(case, "ghg", Strategy(0.5, 1), progress=False)
usd = switches.at["WEP", "price_threshold_usd"]
check("7.4", math.floor(usd * case.technologies.at["WEP", "currency_per_usd"]))

# %% [markdown]
# **7.5** A weight of 1 makes the objective the return. The model's own row keeps $v$ at or below the portfolio's
# gain, so a floor under $v$ is a floor under the gain. The floor of 29.2 finds the portfolio that no weight could.

# %%
two_schemes = case.assuming(support_basis="premium", max_share=0.5, max_technologies=2)
race, race_limits = study.candidates(two_schemes), study.limits(two_schemes)
hope_and_promise = Pessimism(sir=0, gain=1, count=0, payback=0, share=0)


def best_return(floor):
    program = portfolio.program(race, Strategy(1, hope_and_promise), race_limits)
    program.model += program.v >= floor, "floor"
    return program


check("7.5", best_return)

# %%
steps = {floor: " + ".join(best_return(floor).solve().funded.index) for floor in (20, 29.2, 35)}
table(pd.Series(steps, name="funded"), "The best portfolio at three floors on the gain")

# %% [markdown]
# **7.6** Minimise $R$, with a row for each future: $R$ is at least the best score in that future, less ours. On the
# lesson's table, putting a fifth into coolers and the rest into fans cuts the largest regret from 2 to 1.6. It gives
# up a little in the cool year, to lose less in the hot one.


# %%
def least_regret(scores):
    plans, futures = scores.shape
    model = solver.new_model()
    x = [model.add_var() for i in range(plans)]
    largest = model.add_var("largest regret")
    model.objective = mip.minimize(largest)
    model += mip.xsum(x) == 1, "budget"
    for s in range(futures):
        ours = mip.xsum(scores[i, s] * x[i] for i in range(plans))
        model += largest >= scores[:, s].max() - ours
    return model


check("7.6", least_regret)

# %% [markdown]
# **Written question.** One good answer:
#
# > Survey refrigerators. They pass in more than 95% of draws only because every draw assumes a saving within 20% of
# > 226 kWh a year. That range is our assumption, and later star ratings give 43 kWh, far outside it. If the survey
# > finds less than 109 kWh, a quarter of the budget should move to pumps. That figure charges all of a refrigerator's
# > making against it; charging only the extra making lowers it to 103.
# >
# > Tube lights matter most to how much the scheme delivers. But they keep their place unless their saving is about a
# > tenth of what we think, so a survey is unlikely to change anything that we do.
# >
# > Pumps are the next best choice. They would enter if they saved 61 kWh and not 41, which is just beyond the top of
# > our range. But they would then replace air conditioners, which score about the same, so little is lost by getting
# > that wrong.
#
# **Marking guide.** Ten marks. An answer that chooses pumps can earn them all, if it deals with the refrigerator's
# range.
#
# | Marks | For |
# |---|---|
# | 3 | Saying that acceptability holds only inside the assumed range, and citing the evidence outside it |
# | 2 | A threshold for the chosen survey, with its unit and its counterfactual |
# | 2 | Telling what changes the value (tube lights) from what changes the decision |
# | 2 | Weighing how much is at stake in fourth place, where the rivals are close |
# | 1 | A clear recommendation |
