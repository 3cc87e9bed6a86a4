# %% [markdown]
# # 5. Strategies
#
# **Should a cautious minister and an ambitious one fund the same appliances?**
#
# They see the same ranges, but one plans for the bad end and the other for the good end. One cares most about
# electricity, and the other about carbon. If they agree anyway, the decision is easy to defend. If they do not, we
# should know exactly what they disagree about.
#
# After this lesson you can write the whole portfolio model in python-mip, add a row of your own, and say which of its
# five settings, or **dials**, moves a given answer, and why. You need [the primer](02b_linear_programs.ipynb) and
# lessons [3](03_intervals.ipynb) and [4](04_minimax.ipynb). Allow 75 minutes, and as long again for the exercises.
# Terms and symbols are in the [glossary](glossary.ipynb).

# %%
import mip
import numpy as np
import pandas as pd
from eetportfolio import datasets, diagrams, frontier, plots, portfolio, solver, study, widgets
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.interval import Interval
from eetportfolio.portfolio import SOLUTIONS, Pessimism, Strategy

diagrams.method_map(5)

# %% [markdown]
# ## Two aims, one score
#
# Lesson 3 gave each technology two figures, both for one dollar of support. Its **return** is the discounted
# electricity that it saves. Its **gain** is the greenhouse gas that it avoids, less what its making emits. A solver can
# maximise only one thing, so we must join the two.
#
# The paper takes a weighted mean. The **weight** $\beta$, from 0 to 1, goes on the return, and the rest on the gain.
# We call the result the technology's **score**. Here are three invented appliances.
#
# | | Return (kWh) | Gain (kg) | Score at $\beta = 0.5$ | Score at $\beta = 0.2$ |
# |---|---|---|---|---|
# | lamp | 10 | 2 | 0.5 × 10 + 0.5 × 2 = **6.0** | 0.2 × 10 + 0.8 × 2 = 3.6 |
# | fan | 6 | 8 | 0.5 × 6 + 0.5 × 8 = **7.0** | 0.2 × 6 + 0.8 × 8 = **7.6** |
# | pump | 4 | 7 | 0.5 × 4 + 0.5 × 7 = 5.5 | 0.2 × 4 + 0.8 × 7 = **6.4** |
#
# Suppose that no appliance may have more than half of the budget. The best plan is then to give half to each of the
# two highest scores, which are in bold. One minister funds fans and lamps, and the other fans and pumps.

# %%
toy = pd.DataFrame({"return": [10, 6, 4], "gain": [2, 8, 7]}, index=["lamp", "fan", "pump"])
weights = np.linspace(0, 1, 21)
toy_scores = pd.DataFrame([b * toy["return"] + (1 - b) * toy["gain"] for b in weights], weights)
plots.lines(
    toy_scores,
    "The two highest lines are funded: the lamp overtakes the pump at 0.45",
    "Weight on return",
    "Score",
    highlight=["lamp", "pump"],
    points={"they swap": (5 / 11, 62 / 11)},
)

# %% [markdown]
# With $r_i$ for the return of technology $i$ and $g_i$ for its gain,
#
# $$\text{score}_i = \beta\, r_i + (1 - \beta)\, g_i .$$
#
# The lamp's line is $2 + 8\beta$ and the pump's is $7 - 3\beta$, so they cross at $\beta = 5/11$. Notice that the
# weight does nothing until a funded line crosses an unfunded one, and then it moves half of the budget at once. The
# lamp also passes the fan, at 0.6, but both are funded already, so nothing moves.
#
# ## The real candidates
#
# Real returns and gains are intervals. The **pessimism** $p$ of lesson 3 picks a point in each, from the favourable end
# at 0 to the unfavourable end at 1. A weight and a pessimism together are a **strategy**.
#
# We start with India in 2011, with support paid on the **premium**, which is the efficient device's price less the
# ordinary one's. That makes a close race, in which every dial can matter. The package's default pays on the whole
# price, and we come to it at the end. The counterfactual is `whole` throughout: all of a device's making counts. In
# code the return is called `sir`, for lesson 3's savings-to-investment ratio.

# %%
case = datasets.load_case()
premium = case.assuming(support_basis="premium")


def return_and_gain(candidates):
    """Two Intervals. The lowest gain pairs the least saved with the most embodied."""
    returns = Interval(candidates["sir_low"], candidates["sir_high"])
    saved = Interval(candidates["saved_low"], candidates["saved_high"])
    embodied = Interval(candidates["embodied_low"], candidates["embodied_high"])
    return returns, saved - embodied


candidates, limits = study.candidates(premium, "ghg"), study.limits(premium, "ghg")
returns, gains = return_and_gain(candidates)
halfway = pd.DataFrame(
    {
        "name": case.names,
        "return, kWh": returns.at(0.5),
        "gain, kg": gains.at(0.5),
        "score": 0.5 * returns.at(0.5) + 0.5 * gains.at(0.5),
    }
).sort_values("score", ascending=False)
table(halfway, "For each USD of support on the premium, at a weight and a pessimism of 0.5")

# %% [markdown]
# The `"ghg"` in that code names a **formulation**. The paper has two. In `ghg`, the gain is in greenhouse gas, and a
# device must soon repay the energy of its making (the payback time of lesson 2). In `energy`, the gain is in energy,
# and a device must soon repay the greenhouse gas of its making. We use `ghg`.
#
# ## The whole model
#
# The model makes three kinds of decision. $x_i$ is the share of the budget for technology $i$. The binary $y_i$ is 1 if
# that technology may be funded at all. And $v$ is the gain that the portfolio guarantees, as in lesson 4. (The paper
# calls $v$ "risk", although more of it is better.)
#
# | Name | In symbols | In words |
# |---|---|---|
# | objective | maximise $\beta \sum_i r_i x_i + (1 - \beta)\, v$ | The weighted mean of return and gain |
# | budget | $\sum_i x_i = 1$ | All of the money is spent |
# | gain | $v \le \sum_i g_i x_i$ | We promise no more than the portfolio gains |
# | share | $x_i \le u\, y_i$ | No technology gets more than the **share cap**, $u$ |
# | count | $\sum_i y_i \le h$ | At most $h$ are funded, since each needs its own scheme |
# | payback | $\tau_i\, y_i \le \tau_{\max}$ | Its payback time $\tau_i$ is within the **payback cap** |
#
# Read the rows with $y_i$ twice, once for each value. With $u = 0.375$, the share row says $x_i \le 0.375$ if
# $y_i = 1$, and $x_i \le 0$ if $y_i = 0$. So money can go only where $y_i$ is 1. The computer takes 8.59 years to
# repay its energy, so with a payback cap of 5.47 years its row is $8.59\, y_i \le 5.47$. That is false for $y_i = 1$,
# so the computer is shut out.
#
# The solver pushes $v$ up until it meets the gain row, so that $v = \sum_i g_i x_i$. Put that into the objective, and
# it becomes $\sum_i \text{score}_i\, x_i$: each share times its score, added up. We keep $v$ because lesson 11 gives it
# more rows, one for each scenario.
#
# The paper's three limits are intervals too, and a pessimist takes the tight end of each.
#
# | Limit | Pessimism 0 | Pessimism 0.5 | Pessimism 1 |
# |---|---|---|---|
# | share cap | 50% | 37.5% | 25% |
# | count | 5 | 4.5, which allows 4 | 4 |
# | payback cap | 8.59 years, the longest of the nine | 5.47 years | 2.35 years, their mean |
#
# Now solve it by hand, at a weight and a pessimism of 0.5. Only the computer is shut out, so go down the table of
# scores. Refrigerators get 37.5%, water heaters 37.5%, and fans the 25% that is left. The objective is 0.375 × 59.4 +
# 0.375 × 54.6 + 0.25 × 51.9 = 55.7. Here is the same model in python-mip, with one line for each row of the table.


# %%
def whole_model(candidates, limits, beta, p):
    returns, gains = return_and_gain(candidates)
    r, g, payback = returns.at(p), gains.at(p), candidates["payback"]
    technologies = candidates.index

    model = solver.new_model()
    x = {i: model.add_var(f"x[{i}]") for i in technologies}
    y = {i: model.add_var(f"y[{i}]", var_type=mip.BINARY) for i in technologies}
    v = model.add_var("v", lb=-mip.INF)  # a gain can be negative

    total_return = mip.xsum(r[i] * x[i] for i in technologies)
    model.objective = mip.maximize(beta * total_return + (1 - beta) * v)
    model += mip.xsum(x[i] for i in technologies) == 1, "budget"
    model += v <= mip.xsum(g[i] * x[i] for i in technologies), "gain"
    model += mip.xsum(y[i] for i in technologies) <= limits.max_technologies.at(p), "count"
    for i in technologies:
        model += x[i] <= limits.max_share.at(p) * y[i], f"share[{i}]"
        model += payback[i] * y[i] <= limits.max_payback.at(p), f"payback[{i}]"
    return model, x, y


model, x, y = whole_model(candidates, limits, beta=0.5, p=0.5)
with solver.quiet():
    model.optimize()
print(f"{model.status.name}, with an objective of {model.objective_value:.1f}")

# %% [markdown]
# The package builds the same rows with `portfolio.program`. What it returns holds the python-mip model as `.model`, and
# the variables as `.x`, `.y` and `.v`. Its `.solve()` gives a portfolio, with `.shares`, `.gain`, and the return as
# `.sir_at`.

# %%
combined = Strategy(return_weight=0.5, pessimism=0.5)
program = portfolio.program(candidates, combined, limits)
before = program.solve()
both_ways = pd.DataFrame({"ours": {i: round(x[i].x, 6) for i in x}, "the package": before.shares})
funded = both_ways.loc[before.funded.index].rename(case.names).rename_axis("technology")
table(funded, "Shares of the budget")

# %% [markdown]
# ## Add a row of your own
#
# The farm minister asks for a tenth of the budget for water pumps. That is one more row, $x_{\text{WEP}} \ge 0.1$.
#
# **Predict.** Which technology pays for it, and by how much does the objective fall?

# %%
program.model += program.x["WEP"] >= 0.1, "something for farms"
after = program.solve()


def compare(portfolios, title):
    """Draw a bar for each portfolio in a dict."""
    shares = pd.DataFrame({label: each.shares for label, each in portfolios.items()})
    return plots.portfolios(shares.rename(case.names).T, title)


compare({"before": before, "with the new row": after}, "The portfolio before and after")

# %% [markdown]
# The money comes from fans, the funded technology with the lowest score. A tenth of the budget moves from a score of
# 51.9 to one of 26.4, so the objective falls by about 2.5.
#
# We now turn the model's five dials, one at a time: the share cap, the payback cap, the count, the pessimism and the
# weight. When there is no row to add, `study.solve(case, "ghg", strategy)` builds and solves the model in one step, and
# `case.assuming(...)` makes a copy of a case with a setting changed.
#
# ## Dials 1 and 2: the share cap and the payback cap
#
# In this model the millionth refrigerator saves as much as the first. So with no share cap, the best score takes
# everything. The share cap is what makes a portfolio of it: at 50% the budget needs two technologies, and at 25% four.
#
# The payback cap works differently. It ignores scores, and strikes a technology off the list. The water heater takes
# 1.63 years to repay the energy of its making, so a limit of 1.5 years removes it, though its score is second best.

# %%
settings = {
    "no share cap": premium.assuming(max_share=1),
    "share cap 50%": premium.assuming(max_share=0.5),
    "share cap 25%": premium.assuming(max_share=0.25),
    "25%, and payback in 1.5 years": premium.assuming(max_share=0.25, epbt_cap=1.5),
}
capped = {label: study.solve(each, "ghg", combined) for label, each in settings.items()}
compare(capped, "The share cap spreads the money; the payback cap removes the water heater")

# %% [markdown]
# ## Dial 3: the count
#
# The count has changed nothing so far. It starts to matter once we notice that some of those portfolios buy more
# devices than the country can use. A share becomes a number of devices, $n_i$, when we multiply it by the budget $B$
# and divide by the support for one device, $S_i$:
#
# $$n_i = \frac{x_i B}{S_i} .$$
#
# The budget is 1,466 million USD. Support is an interval, and a pessimist expects to pay its high end, which is 8.38
# USD for a water heater. A quarter of the budget then funds 0.25 × 1,466 / 8.38 = 43.7 million heaters. India had only
# 24.7 million.
#
# The setting `market_cap=True` stops each share at what would replace every installed device. For heaters that is 24.7
# × 8.38 / 1,466 = 14% of the budget. Take pessimism 1, where the other share caps are 25% and the order of scores is
# refrigerator, fan, tube light, water heater, air conditioner. A count of five gives five places to fill. The first
# three get 25% each, the heater 14%, and the air conditioner the last 11%.
#
# **Predict.** Now allow only four technologies. Which of the five goes?

# %%
conservative = Strategy(return_weight=0.5, pessimism=1)
counted = {}
for places in (5, 4):
    limited = premium.assuming(market_cap=True, max_technologies=places)
    counted[f"at most {places}"] = study.solve(limited, "ghg", conservative)
compare(counted, "The conservative portfolio, with five places and with four")

# %% [markdown]
# The heater goes, although it scores higher than the air conditioner. With the heater, four technologies could spend
# only 25 + 25 + 25 + 14 = 89% of the budget, and the budget row demands all of it. This is why the model needs binaries
# and a solver: filling the best scores in order can fail.
#
# ## Dial 4: pessimism
#
# Pessimism tightens the limits and lowers the scores, both at once. To see the second effect alone, we fix the share
# cap at 50%, so that the two best scores are funded.
#
# The water heater's saving is poorly known, and its score runs from 92.8 at pessimism 0 down to 16.4 at pessimism 1.
# The fan's is better known, and runs from 71.4 down to 32.3. The heater starts 21.4 ahead and ends 15.9 behind, so the
# lines cross at 21.4 / (21.4 + 15.9) = 0.57.

# %%
levels = np.linspace(0, 1, 21)
scores = pd.DataFrame([0.5 * returns.at(p) + 0.5 * gains.at(p) for p in levels], levels)
plots.lines(
    scores[["FR", "EG", "CF", "TFL"]].rename(columns=case.names),
    "Above a pessimism of 0.57, the fan takes second place from the water heater",
    "Pessimism",
    "Score",
    highlight=["Water heater", "Ceiling fan"],
    points={"they swap": (0.574, 49.0)},
)

# %% [markdown]
# So pessimism changes a choice when close rivals have ranges of different widths. It favours what is well measured.
#
# So far, one $p$ has picked the point in every interval: the returns, the gains and the three limits. The paper lets
# each have a pessimism of its own, and so does the class `Pessimism`. We need that for the last dial.
#
# | Pessimism about | return | gain | the count | the payback cap | the share cap |
# |---|---|---|---|---|---|
# | The paper's symbol | $\rho$ | $\omega$ | $\delta$ | $\mu_i$ | $\delta_i$ |
# | In `Pessimism(...)` | `sir` | `gain` | `count` | `payback` | `share` |
#
# ## Dial 5: the weight
#
# Picture a minister who may hope for the best on electricity, but who has signed a promise on carbon. She takes returns
# at their high end, and gains at their low end. The share cap is 50%, and the refrigerator has one of the two places.
# For the other, she has a real choice.
#
# | | Hoped-for return (kWh) | Promised gain (kg) |
# |---|---|---|
# | water heater | 79.4 | 16.3 |
# | ceiling fan | 55.9 | 42.5 |
# | heater less fan | +23.5 | −26.2 |
#
# The heater wins if $23.5\,\beta$ is more than $26.2\,(1 - \beta)$, which is when $\beta$ is above 0.53.

# %%
hope_and_promise = Pessimism(sir=0, gain=1, count=0, payback=0, share=0)
weighed = {}
for beta in (0, 0.5, 0.55, 1):
    weighed[f"weight {beta}"] = study.solve(premium, "ghg", Strategy(beta, hope_and_promise))
compare(weighed, "Between weights of 0.5 and 0.55, half of the budget changes hands")

# %% [markdown]
# Be careful with that 0.53, because the score adds kWh to kilograms. Measure the gain in tonnes, and the heater loses
# only 0.0262, so it wins at any weight above about 0.001. A weight of one half does not mean "equally important".
#
# `Strategy(..., scaled=True)` removes the units. It compares the best portfolio for return with the best for gain,
# which here differ by 11.7 kWh and 13.1 kg, and divides each aim by its difference. The heater then wins 23.5 / 11.7 =
# 2 and loses 26.2 / 13.1 = 2. So the swap comes at a weight of 0.5, in kilograms or in tonnes.
#
# The map below tries the weight and the pessimism together. Each point is a strategy, and its colour shows which two
# technologies are funded, by their codes in the table of scores. Read it from left to right: where the colour changes,
# the weight has changed the choice. The map starts on an imagined grid that emits only 0.1 kg for each kWh. A kWh saved
# then avoids little, so the emissions of making a device count for more, and gain stops following return.
#
# **Predict.** What will the map look like on India's own grid, with support on the whole price? Try the buttons.


# %%
def who_is_funded(support_basis="premium", grid_factor=0.1):
    changed = case.assuming(support_basis=support_basis, grid_factor=grid_factor, max_share=0.5)
    choices = frontier.strategy_map(study.candidates(changed), study.limits(changed))
    weight_matters = (choices.nunique(axis=1) > 1).mean()
    title = f"The weight changes what is funded at {weight_matters:.0%} of the levels of pessimism"
    return plots.strategy_map(choices, title)


widgets.live(
    who_is_funded,
    support_basis={"Premium": "premium", "Whole price": "price"},
    grid_factor={"0.1 kg a kWh": 0.1, "0.3 kg a kWh": 0.3, "India's own": None},
)

# %% [markdown]
# With India's own grid and the whole price, the map is one colour: tube lights and fans, whatever the strategy. That is
# the default case with its share cap held at 50%. Next we let the share cap move too.
#
# ## The paper's seven strategies, on the default case
#
# The paper calls pessimism 1 **conservative** and pessimism 0 **aggressive**. It pairs each with three weights, and
# adds the **combined** strategy, with both dials at one half. It numbers these seven **solutions**, and so does
# `SOLUTIONS`. Here they are on the default case, where support is a part of the whole price.

# %%
seven = {}
for number, strategy in SOLUTIONS.items():
    label = f"{number}: weight {strategy.return_weight:g}, pessimism {strategy.pessimism:g}"
    seven[label] = study.solve(case, "ghg", strategy)
compare(seven, "Seven strategies give three portfolios, one for each level of pessimism")

# %% [markdown]
# The weight changes nothing. The next picture shows why. On India's grid a kWh saved avoids about a kilogram, and
# making a device emits little beside that. So gain is almost a fixed multiple of return, and any mean of the two puts
# the leaders in the same order. The leaders are also far apart, because a whole tube light or fan is cheap.

# %%
default_returns, default_gains = return_and_gain(study.candidates(case, "ghg"))
aims = pd.DataFrame({"return": default_returns.at(0.5), "gain": default_gains.at(0.5)})
plots.scatter(
    aims,
    "On the default case, return and gain lie close to one line",
    "Return (kWh per USD)",
    "Gain (kg CO2e per USD)",
    highlight=["TFL", "CF", "FR"],
)

# %% [markdown]
# We can now account for all five dials on the default case.
#
# | Dial | Does it move the seven solutions? | Why |
# |---|---|---|
# | weight | No | Return and gain rank the leaders alike |
# | pessimism on the scores | Only in fourth place | Tube light, fan and refrigerator lead at every level |
# | payback cap | No | What it removes has the lowest scores anyway |
# | count | No, and it could not | Share caps of 25% or more never need a fifth technology |
# | share cap | Yes | It decides whether two, three or four are funded |
#
# The first three reasons in the table are facts about these data. The reason for the count is a fact about the paper's
# limits, and holds for any data. It took the heater's limit of 14% to make the count matter.
#
# The air conditioner is fourth for a pessimist, and the pump for an optimist, but an optimist funds only two. So the
# conservative portfolio is wider because of its share cap, and not because it doubts the devices.
#
# What does that width cost? On the pessimist's own numbers, its four technologies gain 23.3, 10.7, 4.5 and 2.9 kg for
# each dollar. With a quarter in each it gains 10.3 kg for each dollar, where the aggressive portfolio would gain 17.0,
# with half in each of the first two. The share cap is insurance against what the model leaves out, and that difference
# is what the insurance costs.
#
# ## Exercises
#
# Exercises 5.1, 5.3, 5.4 and 5.5 use the default `case` and the `ghg` formulation. Take care: the `candidates` and
# `limits` above belong to `premium`.
#
# **5.1** How many ceiling fans does solution 7 fund? Give the number of devices.
#
# <details><summary>Hint 1</summary>
#
# You need a share, the budget, and the support for one fan at this strategy's pessimism.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The budget is `case.assumptions.budget`, in USD. `study.support(case)` is an Interval, with `.low`, `.mid` and
# `.high`.
#
# </details>

# %%
fans = ...
check("5.1", fans)

# %% [markdown]
# **5.2** When the count does not bind, no solver is needed. Write `fill(scores, cap)`. It takes a NumPy array of scores
# and one share cap, and returns the best shares, in the same order as the scores. The whole budget must be spent.
#
# <details><summary>Hint 1</summary>
#
# Do what we did by hand with the table of scores, and keep track of how much is left.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `np.argsort(-scores)` lists the positions from the highest score to the lowest. Start from `np.zeros(len(scores))`.
#
# </details>


# %%
def fill(scores, cap):
    return ...


check("5.2", fill)

# %% [markdown]
# **5.3** One agency can run a scheme for tube lights (`TFL`) or one for fans (`CF`), but not both. Build the model for
# solution 5, with a weight of 0.5 and a pessimism of 1, and add that rule. Pass the model, or its objective's value.
#
# <details><summary>Hint 1</summary>
#
# The rule is about which technologies are funded, and not about how much they get. Which variables say that?
#
# </details>
# <details><summary>Hint 2</summary>
#
# `whole_model` returns the model with its `x` and `y`. List the pairs of values that two binaries may take here, and
# find one row that allows just those.
#
# </details>

# %%
one_or_the_other = ...
check("5.3", one_or_the_other)

# %% [markdown]
# **5.4** A minister wants the money spread as thinly as possible, and lifts the limit on the count. At pessimism 1,
# what is the smallest share cap that can still spend the budget? Give a fraction to three significant figures, rounded
# so that it would work.
#
# <details><summary>Hint 1</summary>
#
# One of the paper's limits is still in force. How many technologies can take any money at all?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Compare the column `payback` of the candidates with the payback cap. You can test your answer with
# `case.assuming(max_technologies=9, max_share=...)`.
#
# </details>

# %%
smallest_cap = ...
check("5.4", smallest_cap)

# %% [markdown]
# **5.5** The farm minister returns. For each dollar that goes to tube lights, at least `ratio` dollars must go to water
# pumps (`WEP`). Write a function that returns the `portfolio.program` of solution 7, with that row added.
#
# <details><summary>Hint 1</summary>
#
# A row may have variables on both sides. It must not divide one variable by another.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Build a new program inside the function, or rows from earlier calls will pile up. Test your row with a ratio of 2:
# does it allow 10% for lights and 20% for pumps?
#
# </details>


# %%
def farms_too(ratio):
    return ...


check("5.5", farms_too)

# %% [markdown]
# **5.6** The count is a blunt way to say that schemes cost money to run. Replace it. Each funded technology uses up a
# fixed part of the budget, `overhead`, which buys no devices and scores nothing. Its share $x_i$ comes on top, and is
# at most its own entry in `caps`. Money may be left unspent. Return a python-mip model that maximises the sum of
# score times share. `scores` and `caps` are NumPy arrays, and there is no payback cap.
#
# <details><summary>Hint 1</summary>
#
# You still need a binary for each technology, and the row that ties its share to it. What else does the budget pay for?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Start from `solver.new_model()`. The number of schemes is the sum of the binaries, and it belongs in the budget row.
#
# </details>


# %%
def with_overheads(scores, caps, overhead):
    return ...


check("5.6", with_overheads)

# %% [markdown]
# **Written question.** An adviser writes: "We tried seven strategies, and all of them fund tube lights and fans. So the
# choice does not depend on anyone's assumptions, and ministers need not discuss it." In about 150 words, say what is
# right in this and what is wrong. Name the two settings that you would ask ministers to discuss, with evidence from
# this lesson.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# - A strategy is a weight and a pessimism. Together they give each technology one score.
# - The model fills the best scores up to their share caps, among the technologies that pay back soon enough. The count
#   matters when some of the share caps are small.
# - Pessimism matters when close rivals have ranges of different widths. The weight matters when the two aims disagree,
#   and its meaning depends on their units.
# - On the default case, the share cap is what separates the seven solutions.
# - `portfolio.program` hands you the model, and a new demand is a new row.
#
# **What the method cannot tell.** It cannot choose the dials for you. Nor does it know that the last households are
# harder to reach than the first, or who would have bought the efficient device anyway.
#
# **Read next.** Sections 2.2 and 2.3 of Singh, Henriques & Martins (2019), where this is model (3). Then
# [lesson 6](06_impacts.ipynb) asks what these portfolios do to the economy.
