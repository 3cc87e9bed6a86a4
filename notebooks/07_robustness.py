# %% [markdown]
# # 7. How sure can we be?
#
# **Before I sign, which parts of this recommendation would survive if your numbers were different?**
#
# Seven strategies are seven points. They leave out every other weight, every case in which one appliance turns out well
# while another turns out badly, and the chance that a figure lies outside its range altogether.
#
# After this lesson you can list every portfolio worth considering, say how often a technology deserves its place, work
# out a plan's regret, and find the value of an input at which the decision flips. You need
# [lesson 5](05_strategies.ipynb). Allow 90 minutes, and an hour for the exercises. Terms and symbols are in the
# [glossary](glossary.ipynb).

# %%
import itertools

import mip
import numpy as np
import pandas as pd
from eetportfolio import (
    datasets,
    diagrams,
    frontier,
    plots,
    portfolio,
    robustness,
    sensitivity,
    solver,
    study,
    widgets,
)
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.interval import Interval
from eetportfolio.portfolio import Pessimism, Strategy

diagrams.method_map(7)

# %% [markdown]
# ## Which portfolios are worth considering?
#
# Recall the minister of lesson 5, who hopes for the high end of each return and promises only the low end of each gain.
# Support is paid on the premium. She can run just two schemes, with half of the budget each, so a portfolio's figures
# are the mean of two technologies' figures. Nine technologies make 36 pairs, and here are four of them.
#
# | Portfolio | Return (kWh per USD) | Gain (kg per USD) |
# |---|---|---|
# | fans and refrigerators | 63.7 | 42.1 |
# | fans and water heaters | 67.7 | 29.4 |
# | refrigerators and water heaters | 75.5 | 29.0 |
# | tube lights and fans | 47.4 | 34.0 |
#
# Nobody should choose the last, because the first beats it on both aims. A portfolio is **dominated** if another is at
# least as good on both aims, and better on one. Those that are not dominated are **efficient**, and together they are
# the **efficient frontier**. Along it, more of one aim costs some of the other. (The word describes the portfolio here,
# and has nothing to do with a device's use of energy.)
#
# **Predict.** The first three in the table are all efficient. As the weight on return goes from 0 to 1, will the model
# choose each of them in turn?

# %%
case = datasets.load_case()
two_schemes = case.assuming(support_basis="premium", max_share=0.5, max_technologies=2)
hope_and_promise = Pessimism(sir=0, gain=1, count=0, payback=0, share=0)
race, race_limits = study.candidates(two_schemes), study.limits(two_schemes)
aims = pd.DataFrame({"return": race["sir_high"], "gain": race["saved_low"] - race["embodied_high"]})

pairs = {}
for first, second in itertools.combinations(aims.index, 2):
    pairs[f"{first} + {second}"] = (aims.loc[first] + aims.loc[second]) / 2
pairs = pd.DataFrame(pairs).T


def is_dominated(pair):
    as_good = (pairs >= pair).all(axis="columns")
    better = (pairs > pair).any(axis="columns")
    return (as_good & better).any()


efficient = pairs[~pairs.apply(is_dominated, axis="columns")].sort_values("return")

title = "Only three of the 36 pairs have nothing above them and to their right"
alt = "Gain against return. Efficient: CF + FR, CF + EG and FR + EG. The middle one is in a dent."
with plots.sketch(title, alt) as (picture, axes):
    axes.scatter(pairs["return"], pairs["gain"], color="silver", label="dominated")
    axes.scatter(efficient["return"], efficient["gain"], color="C0", s=60, label="efficient")
    axes.plot(*efficient.iloc[[0, -1]].T.to_numpy(), "--", color="C0", label="equal scores")
    for name, point in efficient.iterrows():
        above = 8 if point["gain"] > 40 else -16
        axes.annotate(name, point, xytext=(0, above), textcoords="offset points", ha="center")
    axes.set(xlabel="Return (kWh per USD)", ylabel="Gain (kg CO2e per USD)", ylim=(-8, 48))
    axes.legend(loc="upper left")
picture

# %% [markdown]
# The codes are `CF` for fans, `FR` for refrigerators and `EG` for water heaters.
#
# Only the two ends are ever chosen. Moving from `CF + FR` to `FR + EG` wins 11.7 of return and loses 13.1 of gain, from
# the unrounded figures. Their scores are equal when $11.7\,\beta = 13.1\,(1 - \beta)$, which is at $\beta = 0.53$. Both
# then score 53.5, as does every point on the dashed line. The middle portfolio lies below that line, and scores only
# 49.6. At a lower weight it loses to the first, and at a higher one to the last. It is efficient, and no weight ever
# finds it.
#
# To find it, stop weighing. Put a floor $\varepsilon$ under the portfolio's gain, which is lesson 5's $v$, and ask for
# the best return:
#
# $$\text{maximise } \sum_i r_i x_i \quad \text{such that} \quad v \ge \varepsilon ,$$
#
# with all the other rows as before. With no floor we get `FR + EG`, whose gain is 29.0. A floor just above 29.0 shuts
# that pair out, and we get `CF + EG`, whose gain is 29.4. A floor just above 29.4 gives `CF + FR`. Above its 42.1,
# nothing is feasible. This is the **epsilon-constraint method**, and `frontier.efficient` does it for us. Its answer
# agrees with our list.

# %%
found = frontier.efficient(race, hope_and_promise, race_limits, progress=False).points
found = found.set_index("portfolio").set_axis(["return", "gain", "a weight finds it"], axis=1)
table(found, "The package's frontier, in kWh and kg for each USD")

# %% [markdown]
# ## How often does a technology deserve its place?
#
# For the rest of the lesson we test one recommendation: solution 5 on the default case, with a weight of 0.5 and a
# pessimism of 1. It gives a quarter each to tube lights, fans, refrigerators and air conditioners. The counterfactual
# is `whole`. Its frontier is a single point, since the two aims agree. The doubt here is about the data.
#
# We leave out the technologies that fail the payback cap. For each of the rest the score is an interval, and the
# pessimist chose by the left-hand ends.

# %%
strategy = Strategy(return_weight=0.5, pessimism=1)
candidates, limits = study.candidates(case, "ghg"), study.limits(case, "ghg")
allowed = candidates[candidates["payback"] <= limits.max_payback.at(1)]
low = 0.5 * allowed["sir_low"] + 0.5 * (allowed["saved_low"] - allowed["embodied_high"])
high = 0.5 * allowed["sir_high"] + 0.5 * (allowed["saved_high"] - allowed["embodied_low"])

contenders = ["FR", "RAC", "WEP", "TV", "EG"]  # tube lights and fans are far ahead
plots.ranges(
    Interval(low[contenders].rename(case.names), high[contenders].rename(case.names)),
    "Five technologies compete for the last two places, and their ranges overlap",
    "Score",
    highlight=["Refrigerator", "Air conditioner"],
)

# %% [markdown]
# The true scores need not all be at the same end. Suppose that one device scores 5 for certain, and its rival
# anything from 2 to 6, with all values equally likely. The rival wins on the stretch from 5 to 6, which is a quarter
# of its range. So it deserves the place one time in four.
#
# With many overlapping ranges it is easier to let the computer try. Pick a value at random from every interval. That is
# one **draw**. Solve the model for those values, and repeat. The fraction of draws in which a technology is funded is
# its **acceptability**. The limits stay fixed, since they are policy and not data. With share caps of 25%, solving just
# means taking the four best scores.

# %%
rng = np.random.default_rng(1)  # a fixed seed gives the same draws on every run


def drawn(name):
    return rng.uniform(allowed[f"{name}_low"], allowed[f"{name}_high"], (20_000, len(allowed)))


scores = 0.5 * drawn("sir") + 0.5 * (drawn("saved") - drawn("embodied"))  # a line for each draw
ranks = pd.DataFrame(scores, columns=allowed.index).rank(axis="columns", ascending=False)
packaged = robustness.acceptability(candidates, strategy, limits, draws=20_000, progress=False)
both_ways = pd.DataFrame({"ours": (ranks <= 4).mean(), "the package": packaged["selected"]})
both_ways = both_ways.dropna().sort_values("ours", ascending=False, kind="stable")
table((100 * both_ways).round(1).rename(case.names), "Draws that fund it, in %")

# %% [markdown]
# Three places look secure, and the fourth is an open race. The pump wins it more often than the air conditioner that
# solution 5 picks. The air conditioner has the better worst case, and the pump has more room to surprise.
#
# The two columns differ a little because they use different draws. For a fraction $q$ found from $N$ draws, the typical
# size of that error, called the **standard error**, is
#
# $$\sqrt{q\,(1 - q) / N} .$$
#
# For the pump it is $\sqrt{0.39 \times 0.61 / 20{,}000} = 0.003$, or 0.3 of a percentage point. More draws shrink this
# error, and no other. "Equally likely" was our own assumption, for an interval says nothing about odds.
#
# ## Regret
#
# Here is a test that needs no odds. An official is seldom blamed for a bad year that nobody could have escaped. The
# blame comes when another plan would have done much better. Take three invented plans, and their scores in three
# futures.
#
# | Score | cool year | normal year | hot year | Worst score |
# |---|---|---|---|---|
# | lamps | **5** | 5 | 5 | **5** |
# | fans | 4 | **7** | 9 | 4 |
# | coolers | 1 | 6 | **11** | 1 |
#
# A pessimist picks lamps, whose worst score is best. But in a hot year, lamps give 5 when coolers would have given 11.
# That shortfall of 6 is the **regret**. To find them all, take each score from the best in its own column.
#
# | Regret | cool year | normal year | hot year | Largest regret |
# |---|---|---|---|---|
# | lamps | 5 − 5 = 0 | 7 − 5 = 2 | 11 − 5 = 6 | 6 |
# | fans | 5 − 4 = 1 | 7 − 7 = 0 | 11 − 9 = 2 | **2** |
# | coolers | 5 − 1 = 4 | 7 − 6 = 1 | 11 − 11 = 0 | 4 |

# %%
futures = pd.DataFrame(
    {"cool year": [5, 4, 1], "normal year": [5, 7, 6], "hot year": [5, 9, 11]},
    index=["lamps", "fans", "coolers"],
)
regrets = futures.max() - futures
plots.bars(regrets, "Fans are never far behind the best plan", "Regret")

# %% [markdown]
# The rule of **minimax regret** picks the plan whose largest regret is least, so it picks fans. Caution and regret are
# different fears, and can give different answers.
#
# With intervals, a future is any choice of scores within their ranges. Write $x$ for our portfolio, and $x'$ for a
# **rival** that is chosen with hindsight, under the same limits. Our largest regret is
#
# $$R(x) = \max_{x'}\; \max_{\text{scores}}\; \sum_i \text{score}_i\, (x'_i - x_i) .$$
#
# Read it from the right. The sum is the rival's score less ours. The inner max picks the future in which that gap is
# widest, and the outer max picks the rival with the widest gap of all.
#
# There is no need to try every future. Where the rival holds the same share as we do, $x'_i - x_i$ is zero, and the
# score does not matter. Where it holds more, a high score widens the gap. Where it holds less, a low score does.
#
# Try it on solution 5. The rival that can beat it by most keeps the lights and fans, and makes two swaps of a quarter
# each.
#
# | The rival holds | at its high score | in place of | at its low score | Regret |
# |---|---|---|---|---|
# | pumps | 7.19 | air conditioners | 2.56 | 0.25 × 4.63 = 1.16 |
# | water heaters | 7.15 | refrigerators | 3.88 | 0.25 × 3.27 = 0.82 |
#
# Before rounding, those add up to 1.97. `robustness.max_regret` searches all the rivals, and `minimax_regret` finds the
# portfolio for which that search does least harm.

# %%
plans = {
    "with air conditioners": portfolio.solve(candidates, strategy, limits).shares,
    "with pumps": robustness.minimax_regret(candidates, strategy, limits, progress=False).shares,
}


def largest_regrets(candidates):
    regret = {}
    for name, shares in plans.items():
        regret[name] = robustness.max_regret(candidates, shares, strategy, limits).regret
    return pd.Series(regret, name="largest regret")


independent = largest_regrets(candidates)
table(independent, "Tube lights, fans and refrigerators, and a fourth quarter", digits=4)

# %% [markdown]
# The least regret comes from putting pumps in place of air conditioners, by a hair. Before you report that, look
# again at the future that we used. Could it happen?
#
# ## Intervals that move together
#
# It could not. The pump's high score needs a discount rate of 6%, and support at 65% of the price. The air
# conditioner's low score needs a rate of 10.25%, and support at 85%. But a programme has one discount rate and one
# rule for support. We let each interval vary **independently**, when they are built from **shared inputs**.
#
# A small case shows the harm. Two devices cost 1 USD each, and save exactly 100 and 90 kWh. Support is between 0.65
# and 0.85 USD. So the first returns from 118 to 154 kWh for each dollar, and the second from 106 to 138. The ranges
# overlap, which suggests that the second might win. Yet whatever the support is, both get the same, and the first is
# 11% better.

# %%
support, another = np.random.default_rng(2).uniform(0.65, 0.85, (2, 400))
panels = {"Drawn independently": 90 / another, "One support for both": 90 / support}

title = "The weaker device wins only in draws that cannot happen"
alt = "Independent draws fill a box, with a corner above the line of equal returns. Shared draws"
alt += " lie on one line, wholly below it."
with plots.sketch(title, alt, panels=2, sharey=True) as (picture, both):
    for axes, (name, weaker) in zip(both, panels.items(), strict=True):
        axes.scatter(100 / support, weaker, s=9, c=np.where(weaker > 100 / support, "C1", "C0"))
        axes.plot([115, 143], [115, 143], "--", color="grey")
        axes.text(141, 142, "equal returns", ha="right")
        axes.set(title=name, xlabel="Stronger device (kWh per USD)")
    both[0].set(ylabel="Weaker device (kWh per USD)")
picture

# %% [markdown]
# The cure is to vary the inputs, and work out the scores from them. Three inputs are shared: the discount rate, the
# support share, and the basic price share of lesson 2. Each has two ends, which makes eight combinations. We fix each
# combination in turn, leave every technology its own range of savings, and keep the largest regret that we meet.
#
# `robustness.simulate` treats draws in the same way. In each draw it picks one value of each shared input for all the
# technologies, and a separate saving for each. It gives their acceptability, and a portfolio's mean regret over the
# draws.
#
# **Predict.** Will the regrets rise or fall? Will pumps still come out ahead?

# %%
ends = {}
for name in ("discount_rate", "support_share", "basic_price_share"):
    interval = getattr(case.assumptions, name)
    ends[name] = (interval.low, interval.high)

corners = []
for values in itertools.product(*ends.values()):
    fixed = case.assuming(**dict(zip(ends, values, strict=True)))
    corners.append(largest_regrets(study.candidates(fixed)))

mean_regret = {}
for name, shares in plans.items():
    simulated = robustness.simulate(case, "ghg", strategy, shares=shares, progress=False)
    mean_regret[name] = simulated.regret.mean

compared = pd.DataFrame(
    {
        "largest, independent intervals": independent,
        "largest, shared inputs": pd.DataFrame(corners).max(),
        "mean, shared inputs": mean_regret,
    }
)
plots.bars(compared.T, "The two portfolios' regret, measured in three ways", "Regret")

# %% [markdown]
# Both regrets fall by about two fifths, and the ranking turns over: air conditioners have the lesser regret. The pump's
# lead came from futures that cannot happen.
#
# Acceptability moves less, by about three percentage points at most. The refrigerator's rises to 99%. But the pump's
# falls to 36% and the air conditioner's rises to 34%, so the pump loses most of its lead in the draws too. A fair
# summary is that these data do not settle the fourth place.
#
# ## What would change the decision?
#
# Every test so far has stayed inside our intervals, and the refrigerator has passed them all. Now ask a different
# question. How wrong would one input have to be, for the decision to change? That value is its **threshold**.
#
# Our sheet says that the efficient refrigerator saves 226 kWh a year. With every interval at its unfavourable end, a
# dollar returns 3.26 kWh, saves 5.48 kg and embodies 0.97 kg. So its low score is 0.5 × 3.26 + 0.5 × 5.48 − 0.5 × 0.97
# = 3.88. The first two terms make 4.37, which is in proportion to the saving. The last is 0.49 for its making, which
# does not depend on the saving.
#
# Now put another figure in place of the 226, still with a range of 20% each way. The best technology left outside is
# the pump, at 1.62. So the refrigerator keeps its place while
#
# $$4.37 \times \frac{ES}{226} - 0.49 \ge 1.62 ,$$
#
# that is, while its yearly saving $ES$ is at least 109 kWh. `sensitivity.thresholds` finds such values by changing one
# input, a saving or a price, and solving again until the choice changes. A dash means that even saving all of the
# ordinary device's use would not do.

# %%
switches = sensitivity.thresholds(case, "ghg", strategy, progress=False)
savings = switches[["funded", "saving_kwh", "saving_threshold_kwh"]].rename(case.names)
table(savings, "The yearly saving at which each leaves solution 5, or enters it")

# %% [markdown]
# A threshold is useful when you set other evidence beside it. India labels appliances with one to five stars, for
# efficiency. Our 226 kWh is the gap between a 3-star and a 5-star refrigerator on the 2011 sheet, and its range is
# assumed. Ordinary refrigerators have improved since. On the star ratings of 2023, which lesson 11 uses, the same gap
# is 43 kWh, and 82 at most.
#
# The picture shows acceptability, with shared inputs, as the refrigerator's saving changes. The counterfactual decides
# how much of a device's making is charged to it, so try both.


# %%
def if_the_saving_were(counterfactual="whole"):
    chosen = case.assuming(counterfactual=counterfactual)
    funded = {}
    for kwh in (20, 43, 82, 109, 135, 160, 190, 226):
        changed = study.scaled(chosen, "FR", saving=kwh / 226)
        result = robustness.simulate(changed, "ghg", strategy, draws=2000, progress=False)
        funded[kwh] = 100 * result.loc[["FR", "RAC", "WEP", "EG"], "selected"]
    funded = pd.DataFrame(funded).rename(case.names).T
    fridge = funded["Refrigerator"]
    return plots.lines(
        funded,
        f"Refrigerators: funded in {fridge[226]:.0f}% of draws at 226 kWh, {fridge[43]:.0f}% at 43",
        f"The refrigerator's saving (kWh a year), on the {counterfactual} counterfactual",
        "Draws that fund it (%)",
        highlight="Refrigerator",
        points={"our sheet": (226, fridge[226]), "2023 ratings": (43, fridge[43])},
    )


widgets.live(if_the_saving_were, counterfactual=["whole", "extra"])

# %% [markdown]
# The refrigerator starts to lose draws well above 109 kWh. That threshold was for a pessimist, who holds its rivals
# at their low ends, and in a draw they are seldom so low.
#
# So the refrigerator's place is secure only if the 226 is about right. On the later figure it is never funded, under
# either counterfactual. No number of draws could have warned us, because every draw lay between 181 and 271 kWh. Tube
# lights and fans are on firmer ground: each could lose three quarters of its saving and stay in.
#
# One last question is which inputs move the *value* of the best portfolio, whether or not they change it. A **tornado
# plot** lowers and raises each input by 20%, with the others held still, and puts the widest swing on top.

# %%
swings = sensitivity.tornado(case, "ghg", strategy, progress=False)
title = "The support share, the grid and the tube light move the objective most"
plots.tornado(swings, title, "Objective", count=8)

# %% [markdown]
# The upright line is the objective as it stands. A lower support share raises it, because each dollar then buys more
# devices. None of these eight changes what is funded. So the inputs that decide what a scheme *delivers* need not be
# the ones that decide what to *fund*. A tornado plot finds the first kind, and thresholds find the second.
#
# ## Exercises
#
# **7.1** Write a function for the weight on return at which two portfolios have equal scores. Each is a pair
# `(return, gain)`. Portfolio `a` has more gain, and `b` has more return.
#
# <details><summary>Hint 1</summary>
#
# At that weight, the return that is won is worth exactly the gain that is lost.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Write the lesson's equation with letters in place of 11.7 and 13.1, and gather the terms in $\beta$ on one side.
#
# </details>


# %%
def swap_weight(a, b):
    return ...


check("7.1", swap_weight)

# %% [markdown]
# **7.2** Write a function for the number of draws needed, if an acceptability of about `q` is to have a standard
# error of `error`. Both are fractions.
#
# <details><summary>Hint 1</summary>
#
# The lesson goes from the draws to the error. Go the other way.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Square both sides first. As a test, halving the error should take four times the draws.
#
# </details>


# %%
def draws_needed(q, error):
    return ...


check("7.2", draws_needed)

# %% [markdown]
# **7.3** Drop all the limits but the budget, so that the best rival puts everything into one technology. Write a
# function for the largest regret of the shares `x`, given the `low` and `high` ends of the scores. All three are
# NumPy arrays, and the scores vary independently.
#
# <details><summary>Hint 1</summary>
#
# Fix a rival first, and then choose the worst scores against it. A score cannot be high for the rival and low for you.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The lines of `np.eye(len(x))` are the rivals, and any of them may be the worst. `np.where` picks an end for each
# score.
#
# </details>


# %%
def largest_regret(x, low, high):
    return ...


check("7.3", largest_regret)

# %% [markdown]
# **7.4** A pump maker asks for the highest shop price, in rupees, that would get its efficient model into solution 5.
# Give at least three significant figures, rounded so that the pump does get in.
#
# <details><summary>Hint 1</summary>
#
# A price has a threshold, just as a saving has. We showed only some of the columns of `switches`.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The pump's code is `WEP`. The sheet, `case.technologies`, has a column `currency_per_usd`.
#
# </details>

# %%
pump_price_rupees = ...
check("7.4", pump_price_rupees)

# %% [markdown]
# **7.5** Build one step of the epsilon-constraint method. Return a `portfolio.program` for `race` and `race_limits`,
# at the pessimism `hope_and_promise`, that finds the best return among portfolios whose gain is at least `floor`.
#
# <details><summary>Hint 1</summary>
#
# Which weight makes the objective the return alone? The floor is then one more row.
#
# </details>
# <details><summary>Hint 2</summary>
#
# A program's gain is its variable `.v`. Try floors of 20, 29.2 and 35, and look at `.solve().funded` for each.
#
# </details>


# %%
def best_return(floor):
    return ...


check("7.5", best_return)

# %% [markdown]
# **7.6** In the table of lamps, fans and coolers we had to pick one plan. Now let the budget be split among them, so
# that its score in each future is the sum of share times score. Return a python-mip model whose objective is the
# least possible largest regret. `scores` is a NumPy array of any size, laid out as `futures` is: a line for each
# plan, and a column for each future. With hindsight, the rival picks the best single plan.
#
# <details><summary>Hint 1</summary>
#
# This is Young's rule from lesson 4, turned over. One variable must be at least as large as the regret in every future.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The best score in a future is a plain number, which you can work out before you write that future's row. Use
# `mip.minimize`. On `futures.to_numpy()`, a split should do better than the fans' 2.
#
# </details>


# %%
def least_regret(scores):
    model = solver.new_model()
    x = [model.add_var() for plan in scores]
    model += mip.xsum(x) == 1, "budget"
    return ...


check("7.6", least_regret)

# %% [markdown]
# **Written question.** The ministry can pay for one field survey before it commits to solution 5. It can measure the
# saving of tube lights, of refrigerators, or of pumps. A colleague says, "Not refrigerators: they are funded in more
# than 95% of draws." In about 150 words, advise which to survey. Say what result would change the decision.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# - The efficient frontier holds every portfolio worth considering. A weight can miss some, and a floor on one aim finds
#   them.
# - Acceptability is the fraction of draws that fund a technology. It rests on odds that we assumed.
# - Regret is the shortfall from the best plan in hindsight. It needs no odds.
# - Intervals that share an input move together. Treating them as independent overstates regret, and can reverse a
#   ranking.
# - A threshold says how wrong an input must be to matter. Compare it with evidence from outside your own ranges.
#
# **What the method cannot tell.** Draws and regret stay inside our intervals, and a threshold moves one input at a
# time. None of them questions the model, or the basis on which support is paid.
#
# **Read next.** Ehrgott (2005), *Multicriteria Optimization*, on weighted sums and the epsilon-constraint method. Then
# [lesson 8](08_replication.ipynb) turns the same doubt on the paper.
