# %% [markdown]
# # 3. Interval programming
#
# **We know each appliance's saving only to within a wide range. What can we still promise the finance ministry?**
# We have no measurement of how many hours a year India's water pumps run. A single best guess hides that, and a
# probability distribution claims to know more than we do. An **interval** says only "between this and that". It turns
# out that we can calculate, and even optimise, with no more.
#
# After this lesson you can do arithmetic on intervals and see when it overstates, find the best and the worst optimum
# of a linear program whose coefficients are intervals, discount a stream of savings, and put bounds on what a subsidy
# returns. You need [lesson 2](02_payback.ipynb) and the [primer](02b_linear_programs.ipynb). Allow 90 minutes. Terms
# and symbols are in the [glossary](glossary.ipynb).

# %%
import mip
import numpy as np
import pandas as pd
from eetportfolio import datasets, diagrams, lca, plots, solver, study, widgets
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.interval import Interval, optimum_range

diagrams.method_map(3)

# %% [markdown]
# ## Arithmetic on ranges
#
# An old fan uses between 90 and 110 kWh a year, which we write [90, 110]. A new one uses [60, 70]. How much does the
# change save? Try each end of the one with each end of the other:
#
# | | New fan uses 60 | New fan uses 70 |
# |---|---|---|
# | **Old fan uses 90** | 30 | **20** |
# | **Old fan uses 110** | **50** | 40 |
#
# The saving is least when the old fan is frugal and the new one greedy, and greatest the other way round. So it lies
# in [20, 50]. In code an interval is `Interval(low, high)`, and its ends are `.low` and `.high`.


# %%
def named(intervals):
    """Gather several intervals into one, with a label for each, ready to draw."""
    lows = pd.Series({name: each.low for name, each in intervals.items()})
    highs = pd.Series({name: each.high for name, each in intervals.items()})
    return Interval(lows, highs)


old, new = Interval(90, 110), Interval(60, 70)
fans = named({"old fan": old, "new fan": new, "saving: old − new": old - new})
title = "The saving is less certain than either use: the widths 20 and 10 add up to 30"
plots.ranges(fans, title, "kWh a year", highlight="saving: old − new")

# %% [markdown]
# In general, the result of an operation is the smallest interval that holds every possible outcome. We mark a low end
# with a bar below and a high end with a bar above. For any two quantities $U$ and $W$,
#
# $$[\underline{U}, \overline{U}] + [\underline{W}, \overline{W}] = [\underline{U} + \underline{W},\; \overline{U} +
# \overline{W}],$$
#
# $$[\underline{U}, \overline{U}] - [\underline{W}, \overline{W}] = [\underline{U} - \overline{W},\; \overline{U} -
# \underline{W}] .$$
#
# Notice that in a subtraction the ends cross over. For a product or a quotient, do as we did in the table: try all four
# pairs of ends, and keep the least and the greatest. A divisor must not contain zero. In code, `+`, `-`, `*` and `/`
# all work on intervals, and a plain number counts as an interval of no width. Here is the saving times a life of 10 to
# 15 years, both ways.

# %%
products = [kwh * years for kwh in (20, 50) for years in (10, 15)]
lifetime = (old - new) * Interval(10, 15)
print(f"The four products are {products}.")
print(f"The package gives {lifetime.low:.0f} to {lifetime.high:.0f} kWh.")

# %% [markdown]
# ## Two formulas for one saving
#
# A 75 W fan gives way to a 51 W one, in a room where it runs for 1,000 to 1,500 hours a year. Any algebra teacher would
# call these two formulas the same. (75 W is 0.075 kW, and kW times hours is kWh.)
#
# - **Each use, then the difference.** The old fan uses [75, 112.5] kWh and the new one [51, 76.5]. Subtracting gives
#   [75 − 76.5, 112.5 − 51] = [−1.5, 61.5].
# - **The difference, then the hours.** The new fan draws 24 W less. Times the hours, that is [24, 36].

# %%
hours = Interval(1000, 1500)
apart, together = 0.075 * hours - 0.051 * hours, (0.075 - 0.051) * hours
plots.ranges(
    named({"75 W × hours − 51 W × hours": apart, "(75 W − 51 W) × hours": together}),
    "Using the hours twice makes a sure saving look like a possible loss",
    "Saving (kWh a year)",
    mark=0,
)

# %% [markdown]
# Where did the loss of 1.5 kWh come from? It sets the old fan at 1,000 hours against the new one at 1,500, which cannot
# happen in one room. Interval arithmetic has no memory: it treats each appearance of a quantity as free to take its own
# value. This is the **dependency problem**. The result still contains the truth, but it is too wide.
#
# The cure is to arrange a formula so that each uncertain quantity appears once. That is why our data put an interval
# on each appliance's saving, and not on its two uses.
#
# ## A linear program with intervals
#
# Return to the city of the primer, which buys $x_1$ thousand lamps and $x_2$ thousand fans. It now has all the
# warehouse that it needs, but it admits that its savings, prices and limits were guesses:
#
# $$
# \begin{aligned}
# \text{maximise} \quad & [24, 36]\,x_1 + [40, 50]\,x_2 && \text{MWh saved a year} \\
# \text{such that} \quad & [8, 12]\,x_1 + [16, 24]\,x_2 \le [360, 440] && \text{budget, thousand USD} \\
# & x_1 + x_2 \le [25, 35] && \text{fitters, thousand hours}
# \end{aligned}
# $$
#
# The midpoints are the primer's numbers, whose optimum was (20, 10). Is that plan safe? At the high prices it costs
# 12 × 20 + 24 × 10 = 480 thousand USD, and the budget may be only 360. It is not.
#
# What we have written is a whole family of linear programs, one for each choice of numbers from the intervals. Call
# each such choice a **world**. Each world has its own optimum. We ask for the two extremes, and two ordinary programs
# are enough to find them.
#
# **Everything goes right.** Prices are low, the limits are high, and the savings are high. The rows are
# $8x_1 + 16x_2 \le 440$ and $x_1 + x_2 \le 35$. Their lines cross at (15, 20). That is the best corner, and it saves 36
# × 15 + 50 × 20 = 1,540 MWh. This is the **best optimum**.
#
# **Everything goes wrong.** Prices are high, the limits are low, and the savings are low. The rows are
# $12x_1 + 24x_2 \le 360$ and $x_1 + x_2 \le 25$. They cross at (20, 5), which saves 24 × 20 + 40 × 5 = 680 MWh. This is
# the **worst optimum**: the best that we can do in the worst world.

# %%
worlds = {  # each world's corners, with the optimum third, and its two savings
    "best": ([(0, 0), (35, 0), (15, 20), (0, 27.5)], (36, 50)),
    "worst": ([(0, 0), (25, 0), (20, 5), (0, 15)], (24, 40)),
}
AXES = ["Lamps (thousand)", "Fans (thousand)"]
title = "The worst world's region lies inside the best world's"
alt = "The best optimum is 1,540 MWh at (15, 20), and the worst 680 MWh at (20, 5)."
with plots.sketch(title, alt, height=4.3) as (picture, axes):
    for (name, (corners, savings)), shade in zip(worlds.items(), ["C0", "C1"], strict=True):
        optimum, value = corners[2], np.dot(corners[2], savings)
        axes.fill(*np.transpose(corners), color=shade, alpha=0.3, label=f"{name} world")
        line = [value / savings[0], 0], [0, value / savings[1]]
        axes.plot(*line, "--", color=shade, label="its objective line")
        axes.plot(*optimum, "o", color="black")
        axes.annotate(f"{name} optimum: {value:,} MWh", optimum, (6, 6), textcoords="offset points")
    axes.set(xlim=(0, 44), ylim=(0, 32), xlabel=AXES[0], ylabel=AXES[1])
    axes.legend()
picture

# %% [markdown]
# Each region has its own objective line, slid out to its own best corner. Since no variable is negative, raising a
# price can only shrink the region, and so can lowering a limit. So the region of every other world lies between these
# two. In the primer's short form, with objective $r$, rows $M$ and limits $b$,
#
# $$\text{best optimum} = \max \{\, \overline{r}\,x : \underline{M}\,x \le \overline{b},\; x \ge 0 \,\}, $$
#
# $$\text{worst optimum} = \max \{\, \underline{r}\,x : \overline{M}\,x \le \underline{b},\; x \ge 0 \,\} .$$
#
# Read the colon as "such that". Let us solve both in python-mip, and set them beside the package's `optimum_range`.


# %%
def maximise(savings, rows, limits):
    model = solver.new_model()
    x = [model.add_var() for _ in savings]
    model.objective = mip.maximize(mip.xsum(savings[i] * x[i] for i in range(len(x))))
    for row, limit in zip(rows, limits, strict=True):
        model += mip.xsum(row[i] * x[i] for i in range(len(x))) <= limit
    with solver.quiet():
        model.optimize()
    return model.objective_value


# %%
r = Interval([24, 40], [36, 50])  # all the low ends, then all the high ends
M = Interval([[8, 16], [1, 1]], [[12, 24], [1, 1]])
b = Interval([360, 25], [440, 35])
result = optimum_range(r, M, ["<=", "<="], b)
both_ways = {
    "our model": [maximise(r.high, M.low, b.high), maximise(r.low, M.high, b.low)],
    "optimum_range": [result.best.value, result.worst.value],
}
table(pd.DataFrame(both_ways, ["best optimum", "worst optimum"]), "MWh saved a year")

# %% [markdown]
# The two ends are not alike. The worst optimum is a **promise**. Its plan lies in the smallest region, so it is
# feasible in every world, and it saves at least 680 MWh, so long as the truth lies inside our intervals. The best
# optimum is only a hope: its plan can be paid for only if prices and budget both turn out at their best.
#
# ## Between the extremes
#
# Few planners expect everything to go right, or everything wrong. A **pessimism index** $p$, from 0 to 1, picks one
# point in each interval: the favourable end at 0, the unfavourable end at 1, and evenly between.
#
# Take $p = 0.25$, a quarter of the way from good to bad. A lamp's saving is a benefit, so its good end is the high one:
# 36 − 0.25 × 12 = 33 kWh. A lamp's price is a cost, so its good end is the low one: 8 + 0.25 × 4 = 9 USD. In general,
#
# $$r(p) = \overline{r} - p\,(\overline{r} - \underline{r}) \;\text{ for a benefit}, \qquad
# M(p) = \underline{M} + p\,(\overline{M} - \underline{M}) \;\text{ for a cost}.$$
#
# In code these are `r.at(p)` and `M.at(p, favourable="low")`. A limit such as the budget counts as a benefit. The index
# is an attitude, and not a probability: it says which world we choose to plan for. The paper calls $p = 0$
# **aggressive** and $p = 1$ **conservative**.
#
# **Predict.** Halfway between 680 and 1,540 is 1,110. At a pessimism of one half, is the optimum above that, below it,
# or just on it? The slider starts at a quarter.


# %%
def optimum_at(p):
    return maximise(r.at(p), M.at(p, favourable="low"), b.at(p))


def city_plan(pessimism=0.25):
    title = f"The region and its best corner at pessimism {pessimism:g}"
    return plots.regions(r, M, b, pessimism, title, AXES)


widgets.live(city_plan, pessimism=(0.0, 1.0, 0.05))

# %% [markdown]
# As you move the slider, the dashed region shrinks from the largest to the smallest, and the star moves with its
# corner. At one half we are back at the primer's plan and its 1,050 MWh, which is *below* halfway.

# %%
levels = np.linspace(0, 1, 21)
curve = pd.DataFrame({"optimum": [optimum_at(p) for p in levels]}, levels)
curve["straight line"] = Interval(result.worst.value, result.best.value).at(levels)
plots.lines(
    curve,
    "The first half of pessimism costs 490 MWh, and the second half 370",
    "Pessimism",
    "Saving (MWh a year)",
    highlight="optimum",
    points={"1,540": (0, 1540), "1,050": (0.5, 1050), "680": (1, 680)},
)

# %% [markdown]
# The curve sags because the losses multiply. Pessimism cuts both the number of devices and the saving from each, so
# each later cut falls on a programme that is already smaller.
#
# ## When an end does not exist
#
# Suppose that the mayor has promised at least 18 thousand fans, which adds the row $x_2 \ge 18$. In the best world they
# cost 16 × 18 = 288 thousand USD, and all is well. In the worst they cost 24 × 18 = 432, and the budget is 360. No plan
# is feasible there, so there is no worst optimum, and nothing can be promised.

# %%
# The two rows that we had, and a third: 0 lamps + 1 fan >= 18
with_promise = Interval([*M.low, [0, 1]], [*M.high, [0, 1]])
limits = Interval([*b.low, 18], [*b.high, 18])
promised = optimum_range(r, with_promise, ["<=", "<=", ">="], limits)
print(f"Best world: {promised.best.status}, saving {promised.best.value:,.0f} MWh a year")
print(f"Worst world: {promised.worst.status}")

# %% [markdown]
# If a $\ge$ row has intervals of its own, everything is mirrored. Think of a target, "save at least so much". It is
# hardest to meet when the coefficients are *low* and the right side is *high*. Do not memorise the ends: ask of each
# number, "which end makes my life harder?" (This course puts no interval in an $=$ row. Such a row can be missed from
# above or from below, so neither end is always the harder, and `optimum_range` tries both.)
#
# ## A saving that comes later
#
# To apply all this to real appliances we need one more idea. A subsidy is paid today, but the savings come over many
# years, and a later saving is worth less. If money earns 10% a year, 100 USD next year is worth 100 / 1.1 = 90.9 USD
# today, since that sum would grow into it. This is **discounting**, and the 10% is the **discount rate** $d$. Saved
# electricity is saved money, so we discount it in the same way. Take 100 kWh a year, for three years:
#
# | Year | Saved | Divided by | Worth today |
# |---|---|---|---|
# | 1 | 100 | 1.1 | 90.9 |
# | 2 | 100 | 1.1 × 1.1 = 1.21 | 82.6 |
# | 3 | 100 | 1.1 × 1.1 × 1.1 = 1.331 | 75.1 |
#
# The 300 kWh have a **present value** of about 249. Our rate is itself an interval, 6% to 10.25%, the range of India's
# official rate from 2011 to 2017. Here is what it does to a real ceiling fan, which saves 30.2 kWh a year for 15 years.

# %%
case = datasets.load_case()
rate, years = case.assumptions.discount_rate, np.arange(1, 16)
worth = pd.DataFrame(
    {
        "not discounted": np.full(15, 30.2),
        "at 6%": 30.2 / (1 + rate.low) ** years,
        "at 10.25%": 30.2 / (1 + rate.high) ** years,
    },
    years,
)
title = "At 10.25%, the fan's last year counts for under a quarter of what it saves"
picture = plots.lines(worth, title, "Year", "Worth today (kWh)", highlight="at 10.25%")
picture.figure.axes[0].set_ylim(bottom=0)
picture

# %% [markdown]
# ## The return on a subsidy
#
# The money that the state pays toward one device is its **support**, $S$. The paper's measure of **return** is the
# **savings-to-investment ratio**, or SIR: the present value of the electricity saved, for each dollar of support. With
# a yearly saving $ES$ and a life of $T$ years,
#
# $$\text{SIR} = \frac{1}{S} \sum_{t=1}^{T} \frac{ES}{(1 + d)^t} \qquad \text{kWh per USD}.$$
#
# We assume that support is 65% to 85% of some amount, called its basis. By default the basis is the efficient model's
# whole price. In this lesson it is the **premium**, the amount by which the efficient model costs more than the
# ordinary one. That brings the leading appliances close together, which is when intervals matter. The fan's premium is
# 9.68 USD.
#
# Three inputs are intervals. For the high end of the SIR, ask of each which end helps:
#
# | Input | Interval | Raising it makes the SIR | So take |
# |---|---|---|---|
# | Saving, 30.2 kWh give or take 20% | [24.2, 36.2] | larger | 36.2 |
# | Discount rate | [6%, 10.25%] | smaller | 6% |
# | Support, 65% to 85% of 9.68 USD | [6.29, 8.23] | smaller | 6.29 |
#
# Fifteen years of 36.2 kWh at 6% are worth 352 kWh today, and 352 / 6.29 is about 56 kWh per USD. The rate appears
# fifteen times in that sum, so is there a dependency problem? No: every year's term is largest at the same 6%, so this
# end can really be reached. The trouble arises only when a quantity pulls two ways, as the hours did.
#
# The function `study.candidates` does the same for every appliance that is a candidate for support. It gives a table
# with a line for each appliance's code, such as `CF` for the ceiling fan, and the SIR is in its columns `sir_low` and
# `sir_high`. (Its argument `"ghg"` concerns the gain, which comes next.)

# %%
premium = case.assuming(support_basis="premium")
saving, support = lca.saving(premium), study.support(premium)
present_value = (saving.high["CF"] / (1 + rate.low) ** years).sum()
candidates = study.candidates(premium, "ghg")
print(f"By hand: {present_value / support.low['CF']:.1f} kWh per USD")
print(f"The package: {candidates.at['CF', 'sir_high']:.1f} kWh per USD")

# %%
ranked = candidates.rename(case.names).sort_values("sir_high", ascending=False)
sir = Interval(ranked["sir_low"], ranked["sir_high"])
plots.ranges(
    sir,
    "The water heater has the best high end, and the refrigerator the best low end",
    "Return (kWh per USD), with support on the premium",
    highlight=["Water heater", "Refrigerator"],
)

# %% [markdown]
# Where two bars do not overlap, as for the fan and the television, the ranking holds for any values in the ranges.
# Where they do, the intervals alone cannot rank them, and pessimism decides. An aggressive planner reads the right-hand
# ends and picks the water heater. A conservative one reads the left-hand ends, where it comes only fourth.
#
# Remember where the widths came from. We *assumed* that each saving is uncertain by 20% either way, and by more where
# its sources are weak: 50% for the water heater. A ranking is only as sure as those ranges.
#
# ## The gain
#
# The paper has a second aim: to avoid more emissions than it took to make the device. The **gain** is the emissions
# avoided over the device's life, less those embodied in it, for each dollar of support. It is not discounted. We charge
# all of the device's making, which is lesson 2's `whole` counterfactual. The table of candidates holds both parts as
# intervals, and the gain is one subtraction.

# %%
fan = candidates.loc["CF"]
saved = Interval(fan["saved_low"], fan["saved_high"])
embodied = Interval(fan["embodied_low"], fan["embodied_high"])
parts = named({"saved": saved, "embodied": embodied, "gain": saved - embodied})
table(
    pd.DataFrame({"low": parts.low, "high": parts.high}), "The fan, in kg CO2e per USD of support"
)

# %% [markdown]
# The low gain is the least saved less the most embodied: 45.1 − 2.55, or about 42.5. With $g$ for the gain,
#
# $$\underline{g} = \underline{\text{saved}} - \overline{\text{embodied}}, \qquad
# \overline{g} = \overline{\text{saved}} - \underline{\text{embodied}} .$$
#
# This is how the paper forms it, and we follow the paper. But it has a dependency problem. Each part is an amount for
# one fan, divided by the support. The least saved is 371 kg over the *high* support, 8.23 USD. The most embodied is
# 16.1 kg over the *low* support, 6.29 USD. One fan cannot get both, so the interval is a little wider than it need be.
# In exercise 3.1 you can measure by how much.
#
# ## Exercises
#
# Exercises 3.1 and 3.4 use the default `case`, in which support is a share of the **whole price**.
#
# **3.1** Find the refrigerator's gain, saved less embodied, as an interval in kg CO2e per USD. Its code is `FR`. Do it
# the paper's way first, and check it. Then find the narrower interval that has no dependency problem, and check that
# too.
#
# <details><summary>Hint 1</summary>
#
# Subtraction crosses the ends. For the narrower interval, let the support appear only once.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Start from `study.candidates(case, "ghg").loc["FR"]`. To get back to kg for one device, multiply each low end by the
# high support and each high end by the low support, from `study.support(case)`. Subtract, and only then divide.
#
# </details>

# %%
fridge_gain = ...
check("3.1", fridge_gain)

# %% [markdown]
# **3.2** Write the low end of the SIR. `saving`, `rate` and `support` are Intervals, with `.low` and `.high`; `life`
# is a whole number of years.
#
# <details><summary>Hint 1</summary>
#
# For each input, ask whether raising it raises the SIR or lowers it.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The first saving comes at the end of the first year, so add up over `range(1, life + 1)`.
#
# </details>


# %%
def sir_low(saving, life, rate, support):
    return ...


check("3.2", sir_low)

# %% [markdown]
# **3.3** Turn the problem round. A village must save at least 6,000 kWh a year at least cost. A lamp costs [7, 9] USD
# and saves [20, 40] kWh; a fan costs [15, 18] USD and saves [45, 55] kWh. There are sockets for at most 120 lamps. What
# is the worst optimum, in USD: the least that the village must pay in the worst world? Fractions of a device are
# allowed.
#
# <details><summary>Hint 1</summary>
#
# For each interval, ask which end makes the village's task harder.
#
# </details>
# <details><summary>Hint 2</summary>
#
# At those ends, which device saves a kWh more cheaply? Or use `optimum_range` with `maximize=False`.
#
# </details>

# %%
worst_cost = ...
check("3.3", worst_cost)

# %% [markdown]
# **3.4** On the default `case`, which other technologies can intervals alone not rank against the refrigerator on SIR?
# Give a set of codes. Then consider: all nine share one discount rate. Does that make the overlap look larger or
# smaller than it is?
#
# <details><summary>Hint 1</summary>
#
# Two intervals overlap when each one's high end reaches the other's low end.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Compare the `sir_low` and `sir_high` columns of `study.candidates(case, "ghg")` with the refrigerator's. The lesson's
# picture is for another basis of support.
#
# </details>

# %%
overlapping = ...
check("3.4", overlapping)

# %% [markdown]
# **3.5** Build the village's problem of 3.3 in python-mip, for any pessimism `p`. Return the model, whose objective is
# the cost in USD.
#
# <details><summary>Hint 1</summary>
#
# Take each of the four intervals at `p`. Two are costs, and two are benefits.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Set `model.objective = mip.minimize(...)`. There are two variables, one `>=` row and one `<=` row.
#
# </details>


# %%
def village(p):
    return ...


check("3.5", village)

# %% [markdown]
# **3.6** What is the greatest pessimism at which the city can keep the mayor's promise of 18 thousand fans? If you
# round, round to a value at which it can still be kept.
#
# <details><summary>Hint 1</summary>
#
# The cheapest way to keep the promise is to buy those fans and no lamps.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Write the price of a fan and the budget as straight lines in $p$. Find where the fans just use up the budget.
#
# </details>

# %%
greatest_pessimism = ...
check("3.6", greatest_pessimism)

# %% [markdown]
# **3.7** An energy label shows the fraction of the old use that is saved, (old − new) / old. Return the narrowest
# interval for it. `old` and `new` are Intervals of positive numbers, and are independent of each other.
#
# <details><summary>Hint 1</summary>
#
# How many times does `old` appear in that formula?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Split the fraction into two, and simplify the first.
#
# </details>


# %%
def fraction_saved(old, new):
    return ...


check("3.7", fraction_saved)

# %% [markdown]
# **Written question.** The mayor wants to announce that the programme "will save 1,050 MWh a year", with 20 thousand
# lamps and 10 thousand fans. There is no promise about fans. In about 150 words, say what can honestly be announced,
# what it rests on, and what is lost by planning for the worst.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# Interval arithmetic gives bounds that hold whenever the inputs lie in their ranges. They are as narrow as can be when
# each quantity appears once. An interval program has a best optimum, which is a hope, and a worst optimum, which is a
# promise; a pessimism index moves between them. Each appliance has an interval for its return and another for its gain.
#
# **What the method cannot tell.** It says nothing of how likely either end is, or of values outside the ranges. Its
# worst case has everything going wrong at once. [Lesson 4](04_minimax.ipynb) lets things go wrong one story at a time.
#
# **Read next.** Chinneck & Ramadan (2000), Linear programming with interval coefficients, *Journal of the Operational
# Research Society* 51; and chapter 8 of Postek et al., *Hands-On Mathematical Optimization with Python*.
