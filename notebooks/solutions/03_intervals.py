# %% [markdown]
# # Solutions to lesson 3: interval programming

# %%
import mip
from eetportfolio import datasets, solver, study
from eetportfolio.exercises import check
from eetportfolio.interval import Interval, optimum_range

case = datasets.load_case()
candidates = study.candidates(case, "ghg")
fridge = candidates.loc["FR"]

# %% [markdown]
# **3.1** The paper's way takes the least saved less the most embodied, and the reverse.

# %%
saved = Interval(fridge["saved_low"], fridge["saved_high"])
embodied = Interval(fridge["embodied_low"], fridge["embodied_high"])
wide = saved - embodied
check("3.1", wide)

# %% [markdown]
# But the least saved was divided by the high support, and the most embodied by the low support, and one refrigerator
# cannot get both. Go back to kg for one device, subtract, and divide once. The interval is 7% narrower.

# %%
support = Interval(study.support(case).low["FR"], study.support(case).high["FR"])
saved_kg = Interval(saved.low * support.high, saved.high * support.low)
embodied_kg = Interval(embodied.low * support.high, embodied.high * support.low)
narrow = (saved_kg - embodied_kg) / support
check("3.1", narrow)

# %% [markdown]
# **3.2** The saving multiplies, so take its low end. The rate and the support divide, so take their high ends.


# %%
def sir_low(saving, life, rate, support):
    present_value = sum(saving.low / (1 + rate.high) ** t for t in range(1, life + 1))
    return present_value / support.high


check("3.2", sir_low)

# %% [markdown]
# **3.3** The worst world has high costs and low savings. A kWh then costs 9/20 = 0.45 USD from a lamp and 18/45 = 0.40
# from a fan. So the village buys fans alone, and pays 0.40 USD for each of 6,000 kWh. The sockets are a limit, and not
# a duty: that row has slack.

# %%
cost, rows = Interval([7, 15], [9, 18]), Interval([[20, 45], [1, 0]], [[40, 55], [1, 0]])
check("3.3", optimum_range(cost, rows, [">=", "<="], [6000, 120], maximize=False).worst.value)

# %% [markdown]
# **3.4** Five overlap. The overlap looks larger than it is. To set the refrigerator's low end against another's high
# end is to give the two different discount rates at the same time, which cannot happen. It is the dependency problem
# again, this time between appliances.

# %%
others = candidates.drop("FR")
overlaps = (others["sir_high"] >= fridge["sir_low"]) & (others["sir_low"] <= fridge["sir_high"])
check("3.4", set(others.index[overlaps]))

# %% [markdown]
# **3.5** Prices are favourable when low, and savings when high. Pessimism changes the plan as well as its cost: an
# aggressive village fills every socket with a lamp, and a conservative one buys none.


# %%
def village(p):
    lamp_cost = Interval(7, 9).at(p, favourable="low")
    fan_cost = Interval(15, 18).at(p, favourable="low")
    lamp_kwh, fan_kwh = Interval(20, 40).at(p), Interval(45, 55).at(p)
    model = solver.new_model()
    lamps, fans = model.add_var("lamps"), model.add_var("fans")
    model.objective = mip.minimize(lamp_cost * lamps + fan_cost * fans)
    model += lamp_kwh * lamps + fan_kwh * fans >= 6000, "target"
    model += lamps <= 120, "sockets"
    return model


check("3.5", village)

# %% [markdown]
# **3.6** A fan costs $16 + 8p$ and the budget is $440 - 80p$. The promise can be kept while
# $18\,(16 + 8p) \le 440 - 80p$, that is, while $224p \le 152$. There are enough fitters even in the worst world.

# %%
check("3.6", 152 / 224)

# %% [markdown]
# **3.7** Written as 1 − new / old, each quantity appears once. For the lesson's fans that gives 22% to 45%, where the
# formula as first written gives 18% to 56%.


# %%
def fraction_saved(old, new):
    return 1 - new / old


check("3.7", fraction_saved)

# %% [markdown]
# **Written question.** *A model answer.* Do not announce 1,050 MWh. It is the result if every guess lands on its
# midpoint, and the plan behind it may not even be possible: it could cost 480 thousand USD against a budget of 360, and
# need more fitters than we get. We can announce 20 thousand lamps and 5 thousand fans, saving at least 680 MWh a year.
# That plan can be paid for and fitted for any values in our ranges. The promise rests on those ranges, which are our
# own judgement. Caution has a price. If all goes well, the safe plan saves 970 MWh where 1,540 was possible, and leaves
# money unspent. So commit to the safe plan now, and order more once prices and the budget are known.
#
# **Marking guide.**
#
# | Marks | For |
# |---|---|
# | 2 | Showing that the mayor's plan may be infeasible, and not merely that it may save less |
# | 2 | Giving the worst optimum with its plan, as "at least" |
# | 1 | Saying that the promise holds only inside the ranges, and is not a probability |
# | 1 | Putting a number on what caution gives up |
