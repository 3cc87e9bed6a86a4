# %% [markdown]
# # 4. Young's minimax rule
#
# **Which spending plan would we least have to apologise for, if things go wrong?** The grid may get cleaner, people
# may run their efficient fans for longer, or cheap lamps may fail early. Each of those hurts some appliances more
# than others. A plan that backs one winner is exposed to that winner's bad day.
#
# After this lesson you can find the mix whose worst outcome is best, write that rule as a linear program, tell from its
# dual prices which risks are worth acting on, and say how it differs from minimising variance. You need the
# [primer](02b_linear_programs.ipynb), and the gain from [lesson 3](03_intervals.ipynb). Allow 90 minutes. Terms and
# symbols are in the [glossary](glossary.ipynb).

# %%
import mip
import numpy as np
import pandas as pd
from eetportfolio import datasets, diagrams, plots, portfolio, solver, study, widgets
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.minimax import minimax_portfolio

diagrams.method_map(4)

# %% [markdown]
# ## Two appliances, three kinds of year
#
# An efficient fan saves most in a hot year, when it runs all day. An efficient heater saves most in a cold one. Here
# are made-up returns, in kWh for each dollar of support. Each line of the table is a **scenario**: one consistent story
# of what happens to every appliance at once. We must divide the budget before we know which story comes true.

# %%
returns = pd.DataFrame({"fan": [13, 2, 9], "heater": [1, 10, 7]}, index=["hot", "cold", "mild"])
table(returns, "Return (kWh per USD)")

# %% [markdown]
# A division of the budget is a **portfolio**, and the fraction that an appliance gets is its **share**. A portfolio's
# return is the average of its appliances' returns, weighted by their shares. With half in each, a hot year returns
# 0.5 × 13 + 0.5 × 1 = 7.
#
# | Portfolio | Hot | Cold | Mild | Worst |
# |---|---|---|---|---|
# | All in fans | 13 | 2 | 9 | **2** |
# | All in heaters | 1 | 10 | 7 | **1** |
# | Half in each | 7 | 6 | 8 | **6** |
#
# The mix has a far better worst year than either appliance alone, because their bad years differ. Holding one thing to
# cover another's bad day is called **hedging**. Can we do better than half and half?
#
# Put a share $x$ in fans, and the rest in heaters. A hot year returns $13x + 1(1 - x) = 1 + 12x$. A cold one returns
# $10 - 8x$, and a mild one $7 + 2x$. Draw the three lines, and trace the lowest.


# %%
def mixes(scenarios, first, second):
    """Each scenario's result, and the worst of them, as the share in `first` goes from 0 to 1."""
    shares = np.linspace(0, 1, 201)
    lines = pd.DataFrame(index=shares)
    for name, row in scenarios.iterrows():
        lines[name] = shares * row[first] + (1 - shares) * row[second]
    lines["the worst of them"] = lines.min(axis=1)
    return lines


plots.lines(
    mixes(returns, "fan", "heater"),
    "The worst return peaks where the hot and cold lines cross",
    "Share in fans",
    "Return (kWh per USD)",
    highlight="the worst of them",
    points={"45% in fans: 6.4": (0.45, 6.4)},
)

# %% [markdown]
# To the left of the peak the hot year is the worst, and more fans help. To the right the cold year is the worst, and
# more fans hurt. At the peak the two are equal: $1 + 12x = 10 - 8x$, so $x = 0.45$. That portfolio returns at least
# 6.4, whichever of the three years comes. We call this its **guarantee**.
#
# ## The rule as a linear program
#
# Young (1998) proposed choosing investments in just this way: make the worst scenario as good as possible. The name
# **minimax** comes from saying the same of losses: minimise the maximum loss.
#
# The line that we traced has a bend in it, so "the worst of them" is not a linear objective. One extra variable mends
# that. Picture a level bar at height $v$, which must stay under all three lines, and push it up as far as it will go.
# With $x_1$ in fans and $x_2$ in heaters:
#
# $$
# \begin{aligned}
# \text{maximise} \quad & v \\
# \text{such that} \quad & v \le 13\,x_1 + 1\,x_2 && \text{hot} \\
# & v \le 2\,x_1 + 10\,x_2 && \text{cold} \\
# & v \le 9\,x_1 + 7\,x_2 && \text{mild} \\
# & x_1 + x_2 = 1 && \text{the whole budget is spent}
# \end{aligned}
# $$
#
# Try half and half. The rows say $v \le 7$, $v \le 6$ and $v \le 8$, so the largest $v$ allowed is 6, the worst return.
# No row says that $v$ *equals* the worst return. Maximising does that: $v$ rises until it touches the lowest scenario.
#
# For any number of appliances $i$ and scenarios $s$, with $r_{si}$ the return of $i$ in $s$, this is **Young's rule**:
#
# $$\text{maximise} \;\; v \quad \text{such that} \quad v \le \sum_i r_{si}\, x_i \;\text{ for every } s, \qquad
# \sum_i x_i = 1, \qquad x_i \ge 0 .$$
#
# In the code we move each scenario's sum to the left, so that its row has the primer's form, with a limit of 0.


# %%
def young(returns, lowest_v=-mip.INF):
    model = solver.new_model()
    x = {name: model.add_var(name) for name in returns.columns}
    v = model.add_var("v", lb=lowest_v)  # lb is the lower bound: we come back to it below
    model.objective = mip.maximize(v)
    model += mip.xsum(x.values()) == 1, "budget"
    for scenario, row in returns.iterrows():
        model += v - mip.xsum(row[name] * x[name] for name in x) <= 0, scenario
    return model


def solve(model):
    with solver.quiet():
        model.optimize()
    return model


# %% [markdown]
# The package has the same rule as `minimax_portfolio`. It calls the shares `.weights` and the guarantee `.worst`.

# %%
model, best = solve(young(returns)), minimax_portfolio(returns)
both_ways = {
    "our model": [variable.x for variable in model.vars],
    "minimax_portfolio": [*best.weights, best.worst],
}
table(pd.DataFrame(both_ways, ["share in fans", "share in heaters", "guarantee"]))

# %% [markdown]
# ## Which bad year is worth acting on?
#
# Suppose that the ministry could make one kind of year a little less bad, so that both appliances return 1 more in it.
#
# **Predict.** If it does so for the cold year, does the guarantee rise by 1, by less, or not at all? And for the mild
# year?

# %%
milder = returns.copy()
milder.loc["cold"] += 1
table(milder, "Return (kWh per USD), with 1 added to the cold year")

# %% [markdown]
# The shares add up to 1, so every portfolio now returns 1 more in a cold year. That is the same as raising the cold
# row's limit from 0 to 1: a nudge, as in the primer. The cold line moves up from $10 - 8x$ to $11 - 8x$. It now meets
# the hot line where $1 + 12x = 11 - 8x$, at $x = 0.5$, and the guarantee there is 7.

# %%
before, after = mixes(returns, "fan", "heater"), mixes(milder, "fan", "heater")
nudge = {"hot": before["hot"], "cold": before["cold"], "cold, nudged up by 1": after["cold"]}
plots.lines(
    pd.DataFrame(nudge).loc[0.3:0.65],
    "Lifting the cold line by 1 lifts the crossing by only 0.6",
    "Share in fans",
    "Return (kWh per USD)",
    points={"before: 6.4": (0.45, 6.4), "after: 7": (0.5, 7)},
)

# %% [markdown]
# The guarantee rose by 0.6, and that is the **dual price** of the cold row. It is less than 1 because the hot year has
# not improved: to lift that too, we had to move money into fans, which gave back part of the cold year's rise. Now
# nudge each scenario in turn, and compare with the dual prices that the solver reports.

# %%
rises = {}
for scenario in returns.index:
    nudged = returns.copy()
    nudged.loc[scenario] += 1
    rises[scenario] = solve(young(nudged)).objective_value - model.objective_value
prices = {
    "portfolio's return": best.outcomes,
    "rise when nudged": rises,
    "solver's .pi": {name: model.constr_by_name(name).pi for name in returns.index},
    "package's .prices": best.prices,
}
table(pd.DataFrame(prices).round(9), "The dual price of each scenario, three ways")

# %% [markdown]
# In a mild year the portfolio returns 7.9, well above the guarantee. That row has slack, so better news about it is
# worth nothing. The hot and cold rows bind. Their dual prices add up to 1, and they must: lift *every* scenario by 1,
# and the guarantee rises by exactly 1. So the dual prices share out the blame for the guarantee. They tell a planner
# where a small improvement would help most. They do not say how likely each year is.
#
# ## Why not variance?
#
# In finance, risk is usually measured by **variance**: the average squared distance of the outcomes from their mean.
# But variance dislikes any surprise, even a pleasant one. Take a steady appliance that returns 4 in each of four
# scenarios, and a lucky one that returns 5, 5, 5 and 17. The steady one has a variance of 0. The lucky one has a mean
# of 8, and a variance of (9 + 9 + 9 + 81) / 4 = 27.

# %%
lucky = pd.DataFrame(
    {"steady (variance 0)": [4, 4, 4, 4], "lucky (variance 27)": [5, 5, 5, 17]},
    index=["scenario 1", "scenario 2", "scenario 3", "scenario 4"],
)
title = "Least variance picks the steady appliance, which is worse in every scenario"
plots.bars(lucky, title, "Return (kWh per USD)")

# %% [markdown]
# Young's rule compares 4 with 5 and puts everything in the lucky one, as anyone would. It also needs no probabilities,
# which we could not estimate for appliances anyway. Its weakness is the mirror of its strength. It looks at the worst
# scenarios alone, so one far-fetched story can take over the whole plan.
#
# ## A floor on the mean
#
# To keep caution from costing too much, Young adds one more row. Averaged over the three years, fans return 8 and
# heaters 6. So a portfolio's mean return is $6 + 2x$, and our hedge, with $x = 0.45$, has a mean of 6.9.
#
# Suppose that the ministry demands a mean of at least 7.5. That takes $x = 0.75$, where a cold year returns
# 10 − 8 × 0.75 = 4. So 0.6 more on the mean has cost 2.4 of the guarantee. With $\varepsilon$ for the floor, the row is
#
# $$\sum_i \text{mean}_i \; x_i \ge \varepsilon .$$

# %%
floors = np.linspace(6, 8, 41)
guarantees = pd.Series(
    {floor: minimax_portfolio(returns, min_mean=floor).worst for floor in floors}
)
plots.lines(
    guarantees.rename("guarantee"),
    "A floor up to 6.9 changes nothing; above that, the guarantee falls",
    "Floor on the mean return",
    "Guarantee (kWh per USD)",
    points={"the hedge's own mean": (6.9, 6.4), "75% in fans": (7.5, 4), "all in fans": (8, 2)},
)

# %% [markdown]
# On the flat part the hedge already meets the floor, so the row has slack, and neither the portfolio nor its mean
# moves. A floor above 8 is infeasible, since no portfolio has a higher mean than its best appliance.
#
# ## When every scenario is a loss
#
# Take 20 from every return, so that each outcome is a loss. The best shares should stay as they were, with a guarantee
# of 6.4 − 20 = −13.6. But python-mip gives each variable a lower bound of zero unless told otherwise. Then $v$ must be
# at least 0 and also below a negative number, which cannot be.

# %%
losses = returns - 20
bounded, free = solve(young(losses, lowest_v=0)), solve(young(losses))
print(f"With v at least 0: {bounded.status.name}")
print(f"With v free: {free.status.name}, and the guarantee is {free.objective_value:.1f}")

# %% [markdown]
# A variable with no bounds is called **free**. Always make $v$ free, with `lb=-mip.INF`. There is a least bad plan even
# when there is no good one.
#
# ## Scenarios for the real appliances
#
# Now the nine appliances. The rule works on any outcome of which more is better, and here we use the gain: kg of CO2e
# avoided less embodied, for each dollar of support, on the `whole` counterfactual. As in lesson 3, support is a share
# of the premium, which makes it a close contest.
#
# The four stories below are **assumed**, for teaching. Each says what fraction of an appliance's lifetime saving
# survives.
#
# - **Cleaner grid.** Emissions for each kWh fall by 8% a year, which costs long-lived devices most. A device's years
#   count for 1, 0.92, 0.92 × 0.92 and so on, and the fraction is the mean of these over its life.
# - **Rebound.** Comfort that is cheaper gets used more, above all from fans and air conditioners.
# - **Lighter use.** Devices run for fewer hours than we think, except the refrigerator, which is always on.
# - **Early failure.** Swings in voltage shorten the lives of lamps' electronics and of compressors.

# %%
case = datasets.load_case().assuming(support_basis="premium")
life = case.technologies["life_years"]
codes = ["TFL", "CF", "TV", "COM", "FR", "RAC", "WM", "EG", "WEP"]
stories = {
    "cleaner grid": (1 - 0.92 ** life[codes]) / (0.08 * life[codes]),  # the mean of 1, 0.92, ...
    "rebound": [0.8, 0.6, 0.9, 0.9, 0.95, 0.6, 0.9, 0.9, 0.8],
    "lighter use": [0.6, 0.7, 0.7, 0.5, 1.0, 0.5, 0.5, 0.4, 0.5],
    "early failure": [0.4, 0.9, 0.6, 0.7, 0.4, 0.6, 0.7, 0.7, 0.6],
}
kept = pd.DataFrame(stories, codes).rename(case.names).T
table(kept.T, "Fraction of the lifetime saving that survives (assumed)", digits=2)

# %% [markdown]
# At the midpoints of its intervals, a dollar spent on refrigerators saves 75.1 kg and embodies 7.1 kg. If they fail
# early, 40% of the saving survives, but all of the making has still been done. The gain is 0.4 × 75.1 − 7.1, or about
# 23 kg. Do that for every appliance in every story.

# %%
candidates = study.candidates(case, "ghg").rename(case.names)
saved = (candidates["saved_low"] + candidates["saved_high"]) / 2
embodied = (candidates["embodied_low"] + candidates["embodied_high"]) / 2
gains = kept * saved - embodied
title = "The refrigerator is best in three stories, and poor in the fourth"
plots.heatmap(gains, title, "Gain (kg CO2e per USD)")

# %% [markdown]
# **Predict.** The refrigerator has the best mean. Which appliance would you pair it with, and why? Look along the line
# of the table in which it does badly.

# %%
hedged = minimax_portfolio(gains)
funded = hedged.weights[hedged.weights > 0]
table(100 * funded.rename("share of the budget (%)"), "Young's rule on the nine appliances")

# %% [markdown]
# It picks the ceiling fan, the appliance that does best when refrigerators fail early. With only two funded, we can
# draw the same picture as before. The slider sets how severe early failure is: 1 is the story as told, and 0 means that
# it does no harm. How mild must it be before the refrigerator is trusted with everything?


# %%
def gains_with(severity):
    changed = kept.copy()
    changed.loc["early failure"] = 1 - severity * (1 - kept.loc["early failure"])
    return changed * saved - embodied


def hedge(failure_severity=1.0):
    scenarios = gains_with(failure_severity)
    result = minimax_portfolio(scenarios)
    share = result.weights["Refrigerator"]
    return plots.lines(
        mixes(scenarios, "Refrigerator", "Ceiling fan"),
        f"With {share:.0%} in refrigerators, the worst story gains {result.worst:.1f} kg per USD",
        "Share in refrigerators (the rest is in fans)",
        "Gain (kg CO2e per USD)",
        highlight="the worst of them",
        points={"best guarantee": (share, result.worst)},
    )


widgets.live(hedge, failure_severity=(0.0, 1.5, 0.05))

# %% [markdown]
# It must be less than about half as severe. Only then is the cleaner grid, in which the refrigerator beats the fan, its
# worst story.
#
# In the stories as told, fans alone guarantee 37.7 kg and refrigerators alone 23.0, while the mix guarantees 41.6.
# Nobody told the rule to spread the money. It did so because the two fail in different stories. The hedge is not free:
# its mean gain is 47.3 kg, against 50.3 for refrigerators alone.
#
# ## The paper's rule has one row
#
# Singh, Henriques & Martins take up Young's idea, but with intervals in place of stories. Their model has a single row
# for $v$, in which every appliance's gain $g_i$ is taken at the same pessimism $p$:
#
# $$v \le \sum_i g_i(p)\, x_i .$$
#
# At $p = 1$ that is one scenario: "every gain is at the low end of its interval". With one line there is no crossing,
# and nothing to hedge. The best plan puts everything in the appliance with the highest low end. To spread the money,
# the paper adds a **share cap**, a limit on the share of any one appliance. Below we solve the one row without a share
# cap and with one, and then call the paper's own model. You need not follow that call yet: it asks for gain alone, at
# pessimism 1.

# %%
low_gain = candidates["saved_low"] - candidates["embodied_high"]
one_row = pd.DataFrame({"all at their low ends": low_gain}).T
uncapped, capped = minimax_portfolio(one_row), minimax_portfolio(one_row, max_share=0.25)
gain_alone = portfolio.Strategy(return_weight=0, pessimism=1)
limits = portfolio.Limits(max_technologies=9, max_share=0.25, max_payback=None)
papers = portfolio.solve(candidates, gain_alone, limits)
shares = {"one row": uncapped.weights, "one row, 25% cap": capped.weights}
shares["the paper's model, 25% cap"] = papers.shares
table(100 * pd.DataFrame(shares).loc[papers.funded.index], "Share of the budget (%)")

# %% [markdown]
# The last two columns agree. So the variety in the paper's portfolios comes from its share cap, and not from its
# measure of risk. [Lesson 5](05_strategies.ipynb) builds that model in full.
#
# Here is a puzzle. With one row and no share cap, fans alone guarantee 42.5 kg. That is *more* than the 41.6 of our
# careful hedge. How can "everything at its worst" be better than one thing going wrong at a time?

# %%
high_gain = candidates["saved_high"] - candidates["embodied_low"]
pair = ["Ceiling fan", "Refrigerator"]
title = "Some of our stories are worse than the low end of the interval"
alt = "Two stories lie below the fan's interval of gain, and one below the refrigerator's."
with plots.sketch(title, alt, height=2.9) as (picture, axes):
    widths = (high_gain - low_gain)[pair]
    axes.barh(pair, widths, 0.6, low_gain[pair], color="lightgrey", label="interval")
    for k, (story, marker) in enumerate(zip(gains.index, "osD^", strict=True)):
        heights = np.array([0, 1]) + 0.13 * (k - 1.5)
        axes.plot(gains.loc[story, pair], heights, marker, markersize=7, label=story)
    axes.set(xlabel="Gain (kg CO2e per USD)", xlim=(0, 130))
    axes.legend(loc="center right")
picture

# %% [markdown]
# The two guarantees are against different things. The intervals let these savings fall by 20%. Our harshest stories
# take 40% from the fan and 60% from the refrigerator, so they lie outside the intervals. The one row is the worst case
# *among values inside the intervals*, and no more. **A guarantee covers only the worlds that you wrote down.**
#
# ## Exercises
#
# **4.1** Write the worst return of a given portfolio. `returns` is a NumPy array with a line for each scenario and a
# column for each appliance, and `weights` is a vector of shares.
#
# <details><summary>Hint 1</summary>
#
# First find the portfolio's return in each scenario. Only then take the least.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The operator `@` multiplies a matrix by a vector, and gives one number for each line of the matrix.
#
# </details>


# %%
def worst_return(returns, weights):
    return ...


check("4.1", worst_return)

# %% [markdown]
# **4.2** Change the model. Another town has the returns in the cell below. Add a floor of 6.5 on the mean return to
# Young's rule. What is the guarantee now? Pass the model, or the number. To fetch a variable from a model that is
# already built, use its name, as in `model.var_by_name("fan")`.
#
# <details><summary>Hint 1</summary>
#
# The floor is one more row. By hand, find the share in fans that just gives that mean, then its worst year.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Start from `young(town)`. `town.mean()` has the row's coefficients.
#
# </details>

# %%
town = pd.DataFrame({"fan": [12, 2, 8], "heater": [1, 7, 5]}, index=["hot", "cold", "mild"])
worst_with_floor = ...
check("4.2", worst_with_floor)

# %% [markdown]
# **4.3** Write a function for how much of the guarantee a share cap gives up, in the units of the returns. `returns` is
# a DataFrame with a line for each scenario and a column for each appliance. `cap` is a fraction, such as 0.4.
#
# <details><summary>Hint 1</summary>
#
# Compare two guarantees. A share cap only removes portfolios, so the cost is never negative.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `minimax_portfolio` takes `max_share`, and its result has `.worst`.
#
# </details>


# %%
def cost_of_cap(returns, cap):
    return ...


check("4.3", cost_of_cap)

# %% [markdown]
# **4.4** Write a function that returns the set of names of the scenarios with a dual price above zero. `returns` is as
# in 4.3. Try it on `gains`: you will need the result for the written question.
#
# <details><summary>Hint 1</summary>
#
# Which scenarios bind depends on the best portfolio, so solve first.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The result of `minimax_portfolio` has `.prices`, a Series by scenario. Keep the labels of some of its entries.
#
# </details>


# %%
def binding(returns):
    return ...


check("4.4", binding)

# %% [markdown]
# **4.5** For `town`, with no floor on the mean, find the dual price of the hot year by hand, by nudging. Give a
# fraction, or at least three significant figures.
#
# <details><summary>Hint 1</summary>
#
# Write the hot and cold years as lines in the share of fans, and find the height at which they cross.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Lift the hot line by 1, find the new crossing, and compare the heights. Keep the fractions exact.
#
# </details>

# %%
hot_price = ...
check("4.5", hot_price)

# %% [markdown]
# **4.6** Turn the rule round. A minister says, "Give me the highest mean return, so long as no scenario returns less
# than `least`." Return that model, with the mean return as its objective.
#
# <details><summary>Hint 1</summary>
#
# The guarantee is now a given number, so you no longer need the variable $v$.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Copy `young`. Build the objective from `returns.mean()`, and put `least` into each scenario's row.
#
# </details>


# %%
def best_mean(returns, least):
    return ...


check("4.6", best_mean)

# %% [markdown]
# **4.7** A small agency can run at most `most` programmes. Return the model of Young's rule with no more than that many
# appliances funded. Some returns may be negative.
#
# <details><summary>Hint 1</summary>
#
# Give each appliance a binary switch, like the primer's warehouse, and limit how many are on.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Start from `young(returns)`. A share is never above 1, so it need only be no larger than its own binary.
#
# </details>


# %%
def young_with_few(returns, most):
    return ...


check("4.7", young_with_few)

# %% [markdown]
# **Written question.** The ministry can afford one of two things: a quality standard that makes early failure rarer, or
# a campaign against rebound. Using the dual prices for `gains`, advise it in about 150 words. Say what the largest dual
# price means for policy, and what else you would need to know.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# One free variable, held under every scenario, turns a worst case into a linear program. The rule hedges by itself when
# appliances fail in different scenarios. Its dual prices add up to 1, and name the scenarios that hold the guarantee
# down. A floor on the mean trades safety for ambition. With a single scenario, as in the paper, there is no hedging.
#
# **What the method cannot tell.** It guards only against the stories that you wrote down, one at a time, and treats
# them all as equally worth fearing. Its answer is as assumed as they are.
#
# **Read next.** Young (1998), A minimax portfolio selection rule with linear programming solution, *Management
# Science* 44, 673-683. [Lesson 5](05_strategies.ipynb) builds the paper's full model.
