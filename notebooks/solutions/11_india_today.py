# %% [markdown]
# # Solutions to lesson 11: India today

# %%
import math

import mip
from eetportfolio import appraisal, datasets, lca, portfolio, solver, study
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.portfolio import Rule, Strategy

case = datasets.open_case("india_2024")
central = Strategy(return_weight=0, pessimism=0.5)
MW, MT = case.assumptions.budget / 1000, case.assumptions.budget / 1e9

# %% [markdown]
# **11.1** After free riders, an air conditioner saves 198 kWh a year. With an evening factor of 2.57, that is
# 198 / 8,760 × 2.57 = 0.058 kW, or 58 W. The state pays 77.6 USD for it.

# %%
kwh = lca.assess(case).at["AC", "saving_kwh_per_year"]
watts = 1000 * kwh / 8760 * case.technologies.at["AC", "peak_evening"]
support = appraisal.per_device(case).at["AC", "support"]
check("11.1", watts / support)

# %% [markdown]
# **11.2** Multiply by the shares before you sort. A wide range does no harm in a measure that we hardly hold.


# %%
def guarantee(x, mid, low, gamma):
    value, left = mid @ x, gamma
    for fall in sorted((mid - low) * x, reverse=True):
        part = min(1, left)
        value -= part * fall
        left -= part
    return value


check("11.2", guarantee)

# %% [markdown]
# **11.3** These are the lesson's rows. The guarantee $v$ must be free, since it can be negative. The line and the parts
# above it must not be, or the solver would collect a reward for every fall that is below the line.


# %%
def best_guarantee(mid, low, gamma):
    measures = range(len(mid))
    model = solver.new_model()
    x = [model.add_var() for i in measures]
    above = [model.add_var() for i in measures]
    line, v = model.add_var("line"), model.add_var("v", lb=-mip.INF)
    model.objective = mip.maximize(v)
    model += mip.xsum(x) == 1
    model += v <= mip.xsum(mid[i] * x[i] for i in measures) - gamma * line - mip.xsum(above)
    for i in measures:
        model += line + above[i] >= (mid[i] - low[i]) * x[i]
    return model


check("11.3", best_guarantee)

# %% [markdown]
# **11.4** This is the epsilon-constraint of lesson 7, with carbon as the objective and a floor under the peak. Up to
# 776 MW the floor is free. Beyond that, money moves from solar heaters to air conditioners.
# `Rule("peak", megawatts_each, at_least=megawatts)` would add the same row.

# %%
peak = study.candidates(case, "peak")
megawatts_each = MW * (peak["saved_low"] + peak["saved_high"]) / 2  # making adds no peak load


def with_peak_floor(megawatts):
    program = portfolio.program(study.candidates(case, "ghg"), central, study.limits(case))
    saved = mip.xsum(megawatts_each[i] * program.x[i] for i in program.x)
    program.model += saved >= megawatts, "peak"
    return program


check("11.4", with_peak_floor)

# %%
table(with_peak_floor(820).solve().funded.rename(case.names), "Shares with a floor of 820 MW")

# %% [markdown]
# **11.5** The bulbs' market is 1.1% of the budget, so they cannot reach 5%, and the rule shuts out the best measure
# of all. A rule that sounds like tidy administration costs a fifth of the programme's gain.

# %%
free = study.solve(case, "ghg", central)
tidy = study.solve(case.assuming(min_share=0.05), "ghg", central)
check("11.5", MT * (free.gain - tidy.gain))

# %% [markdown]
# **11.6** Maximise the peak under her rules. The rule on fairness was free when the aim was carbon, and here it
# binds. A rule's price belongs to an objective, and not to the rule alone.

# %%
rules = [
    Rule("two-wheelers", {"E2W": 1}, at_least=0.10),
    Rule("roofs", {"SWH": 1}, at_most=0.15),
    Rule("fairness", {"AC": 1}, at_most=0.40),
]
ruled = case.assuming(max_technologies=5, rules=rules)
best_for_peak = study.solve(ruled, "peak", central)
check("11.6", math.floor(MW * best_for_peak.gain))

# %% [markdown]
# **Written question.** One good answer:
#
# > Grant the rule on fairness. It costs no carbon, since air conditioners get less than 40% anyway.
# >
# > On our figures the rule on roofs costs 6.6 million tonnes, and the floor for two-wheelers 2.5. That suggests
# > refusing the first. But it is the figure that I trust least. The solar heater's saving rests on one old claim, and
# > its sales are assumed. At the low end of our range for its gain, the rule costs about a third as much. And your
# > colleague may simply be right: if the roofs do not exist, refusing her will not save a tonne.
# >
# > I would therefore refuse the floor for two-wheelers. It spends a tenth of the budget on the weakest measure that
# > is allowed, and uses up one of your five schemes. Making the floor a little lower would win back only 0.19 million
# > tonnes a point, and would not free that scheme.
# >
# > The model leaves out street air, oil imports and the growth of a new industry. If those are worth 2.5 million
# > tonnes to you, keep the floor. In either case, commission a survey of roofs and hot water.
#
# **Marking guide.** Ten marks. Refusing the rule on roofs can earn them all, if the answer faces the weak data.
#
# | Marks | For |
# |---|---|
# | 3 | The three costs, in Mt, with the rule on fairness seen to be free |
# | 2 | Using costs, and not prices, for a decision to drop a rule |
# | 2 | Tracing the cost of the rule on roofs to the solar heater's weak data |
# | 2 | One benefit that the model leaves out, set against the cost of the rule that buys it |
# | 1 | A clear recommendation |
