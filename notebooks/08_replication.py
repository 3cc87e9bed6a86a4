# %% [markdown]
# # 8. Replication
#
# **A published study says to fund tube lights and water pumps, and never refrigerators. Can a ministry rely on it?**
# The way to find out is to take its claims one at a time and try to get each again. That is a compliment to a paper:
# it can be done only when the authors have said enough, and Singh, Henriques & Martins (2019) say a good deal.
#
# After this lesson you can check a paper against its own numbers, run a model backwards to look for inputs that would
# give its results, and say fairly what a rebuild on other data does and does not show. You need the
# [primer](02b_linear_programs.ipynb) and [lesson 5](05_strategies.ipynb). Allow 100 minutes. Terms and symbols are in
# the [glossary](glossary.ipynb).
#
# **We have the paper's main text only.** Its appendices hold the input data, and they may explain what we cannot. So we
# use three kinds of evidence, and keep them apart.
#
# | Evidence | What it uses | What it asks |
# |---|---|---|
# | **Audit** | The paper's numbers alone | Do they agree with one another? |
# | **Calibration** | Inputs that we fit to the paper's results | Could any data give these results? |
# | **Rebuild** | Our own open data | Do the findings survive other data? |

# %%
import itertools

import mip
import pandas as pd
from eetportfolio import datasets, diagrams, plots, replication, solver, study, widgets
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.portfolio import SOLUTIONS

paper, case = datasets.load_paper(), datasets.load_case()
diagrams.method_map(8)

# %% [markdown]
# ## What the paper reports
#
# The paper solves its model seven times, with these settings:
#
# | Solution | 1 | 2 | 3 | 4 | 5 | 6 | 7 |
# |---|---|---|---|---|---|---|---|
# | Weight on return, $\beta$ | 1 | 1 | 0 | 0 | 0.5 | 0.5 | 0.5 |
# | Pessimism, $p$ (1 is conservative, 0 aggressive) | 1 | 0 | 1 | 0 | 1 | 0 | 0.5 |
# | Share cap, which follows from $p$ | 25% | 50% | 25% | 50% | 25% | 50% | 37.5% |
#
# It does so in two formulations, which makes 14 portfolios. In `ghg` the gain is in emissions and the payback cap is on
# the EPBT. In `energy` the gain is in energy and the payback cap is on the GPBT.

# %%
panels = {}
for name in ("ghg", "energy"):
    shares = paper.shares.loc[name].rename(columns=case.names)
    panels[f"{name} formulation"] = shares.rename("solution {}".format)
plots.portfolios(panels, "Published: tube lights and water pumps are in all 14 solutions")

# %% [markdown]
# The paper's codes are TFL for the tube light, WEP the water pump, RAC the air conditioner, WM the washing machine, EG
# the water heater, CF the ceiling fan, FR the refrigerator, COM the computer, and TV. Its Figure 2 also prints three
# numbers on each portfolio: the low and high ends of its return, and its gain, which the paper calls "risk". We call
# these 42 numbers the **labels**. The figure has a panel for each formulation, and our text copy does not show for
# certain which is which. We tried both ways round, with the program that you will build below, and only one fits the
# portfolios. We use that one.
#
# ## Audit: the paper against itself
#
# The budget is 1,466 million USD. An aggressive solution gives half of it to tube lights, and reports 363.8 million of
# them. So each lamp gets 733 / 363.8 = 2.015 USD of support. A conservative solution gives them a quarter, and reports
# 139.1 million, which is 366.5 / 139.1 = 2.635 USD each. We have just recovered an input that the main text never
# prints. With a share $x$ of the budget $B$ spent on $n$ devices,
#
# $$S = x\,B / n .$$
#
# Support is a cost, so 2.015 is the low end of its interval and 2.635 the high end. The two ends are in the ratio 85 to
# 65, and so are the pump's. That is where this course's "65% to 85%" comes from. Only the ratio is the paper's: the
# percentages are our guess.
#
# Now we have a test. Solution 7 has a pessimism of one half, so a lamp's support should be the midpoint, 2.325 USD. Its
# 37.5% of the budget should then buy 0.375 × 1,466 / 2.325 = 236.5 million lamps. The paper prints 239.6.

# %%
counts = replication.device_counts(paper).loc[7]
table(counts.rename(case.names), "Audit: the device counts of solution 7", digits=4)

# %% [markdown]
# The last column asks what share *would* give the printed count. For both lamps and pumps it is 38%, so 37.5% was
# probably rounded before it was used. That is one slip, seen twice.
#
# The count of washing machines repeats that of solution 1, where they also get 25%. Yet solution 7 is less pessimistic,
# so its support should be lower and the same money should buy more. That looks like a second slip, though it rests on
# our assuming that their support has the same ratio of 85 to 65. Both slips are small, and no portfolio depends on
# them.
#
# ### Solutions 1, 3 and 5
#
# These three have the same pessimism, and so the same coefficients and limits. Only the weight differs. Solution 1
# wants return alone, solution 3 gain alone, and solution 5 half of each.
#
# **Predict.** At pessimism 1 the return that counts is the low end. On a chart of that return against gain, where
# should solution 5 lie, compared with the other two?

# %%
conservative = paper.labels.loc["ghg"].loc[[1, 3, 5], ["sir_low", "gain"]]
plots.scatter(
    conservative.rename("solution {}".format),
    "Audit: in the ghg formulation, solution 1 beats solution 5 on both counts",
    "Return (the paper's units)",
    "Gain (the paper's units)",
    highlight="solution 5",
)

# %% [markdown]
# It should lie between them, or on one of them. But solution 1 has more return, 58 against 57, and more gain, 195
# against 193. One portfolio **dominates** another if it is at least as good in both aims, and better in one. No weight
# would choose a dominated portfolio.
#
# Could that be a misprint in the figure? No, since the portfolios alone show the same trouble:
#
# 1. Solution 1 funds washing machines and not fans. So a washing machine's return is at least a fan's.
# 2. Solution 3 does the same. So a washing machine's gain is at least a fan's.
# 3. Then it is at least as good on half of each. Yet solution 5 funds fans and not washing machines.
#
# Only an exact tie could give all three. This argument takes both appliances to pass the payback cap, and they must,
# since each is funded at this pessimism.
#
# ## Running the model backwards
#
# We spotted that by eye. A linear program can do it for us, and do much more. So far we have gone from coefficients to
# a portfolio. **Inverse optimisation** goes the other way: it takes the portfolios as given, and treats the
# coefficients as the variables.
#
# It needs one fact from lesson 5. Each appliance has a **score**, $\beta\,r_i + (1 - \beta)\,g_i$, its return and gain
# weighted together. With equal share caps, the model fills the appliances in order of score. So wherever a portfolio
# gives one appliance a larger share than another, the first must have scored higher. We ask that it win by a **margin**
# $\varepsilon$. For washing machines and fans, the three steps above become three rows:
#
# $$
# \begin{aligned}
# r_{\text{WM}} - r_{\text{CF}} &\ge \varepsilon && \text{solution 1} \\
# g_{\text{WM}} - g_{\text{CF}} &\ge \varepsilon && \text{solution 3} \\
# 0.5\,(r_{\text{CF}} - r_{\text{WM}}) + 0.5\,(g_{\text{CF}} - g_{\text{WM}}) &\ge \varepsilon && \text{solution 5}
# \end{aligned}
# $$
#
# These are linear in the unknowns, so we can maximise $\varepsilon$. Add half the first row and half the second to the
# third: everything cancels, leaving $0 \ge 2\varepsilon$. The best margin is zero, as we found. In general:
#
# | Best margin | Meaning |
# |---|---|
# | Above zero | Some coefficients make each of these portfolios the one best choice |
# | Zero | They are possible only through exact ties |
# | Below zero | No coefficients give them |
#
# Let us build it for the whole paper. **Step 1: the unknowns.** Each of the six funded appliances has a return, and a
# gain in each formulation. Each of those is an interval, with two ends, so there are 6 × 3 × 2 = 36 variables. We
# assume that none is negative, and that all six appliances pass the payback cap.

# %%
CODES = list(paper.shares.columns)


def add_unknowns(model):
    unknown = {}
    for kind, code in itertools.product(["return", "ghg", "energy"], CODES):
        low, high = model.add_var(), model.add_var()
        model += low <= high
        unknown[kind, code] = (low, high)
    return unknown


def at(ends, p):
    """The point of an unknown interval at pessimism p, as in lesson 3."""
    low, high = ends
    return p * low + (1 - p) * high


# %% [markdown]
# **Step 2: the choices.** For one published solution, add a row for each pair of appliances with different shares.


# %%
def add_choice(model, unknown, formulation, number, margin):
    beta, p = SOLUTIONS[number].return_weight, SOLUTIONS[number].pessimism
    share = paper.shares.loc[formulation, number]
    score = {}
    for code in CODES:
        its_return, its_gain = at(unknown["return", code], p), at(unknown[formulation, code], p)
        score[code] = beta * its_return + (1 - beta) * its_gain
    for i, j in itertools.permutations(CODES, 2):  # every pair, in both orders
        if share[i] > share[j]:
            model += score[i] - score[j] >= margin


# %% [markdown]
# **Step 3: the labels.** They tell us more. Solution 2 is half tube lights and half pumps, and its low return is
# printed as 100. Labels are rounded to whole numbers, so
# $99.5 \le 0.5\,\underline{r}_{\text{TFL}} + 0.5\,\underline{r}_{\text{WEP}} \le 100.5$. Every label gives two such
# rows. In the code, `meanings` says which unknown each label reports, and at what pessimism: 1 for the low return, 0
# for the high return, and the solution's own for the gain.


# %%
def add_labels(model, unknown, error=0.5):
    for (formulation, number), printed in paper.labels.iterrows():
        share, p = paper.shares.loc[formulation, number], SOLUTIONS[number].pessimism
        meanings = {"sir_low": ("return", 1), "sir_high": ("return", 0), "gain": (formulation, p)}
        for label, (kind, where) in meanings.items():
            value = mip.xsum(share[code] * at(unknown[kind, code], where) for code in CODES)
            model += value - error <= printed[label]
            model += value + error >= printed[label]


# %% [markdown]
# **Step 4: maximise the margin.** Any margin above zero settles the question, so we stop it at 1, which keeps the
# program bounded. It must be free to go negative. The package has the same program as `replication.margin`.


# %%
def best_margin(solutions, labels):
    model = solver.new_model()
    unknown = add_unknowns(model)
    margin = model.add_var("margin", lb=-mip.INF, ub=1)
    for formulation, number in solutions:
        add_choice(model, unknown, formulation, number, margin)
    if labels:
        add_labels(model, unknown)
    model.objective = mip.maximize(margin)
    with solver.quiet():
        model.optimize()
    return model.objective_value


# %%
twelve = [(formulation, number) for formulation, number in paper.shares.index if number != 5]
trials = {
    "ghg 1 and 3, no labels": ([("ghg", 1), ("ghg", 3)], False),
    "ghg 1, 3 and 5, no labels": ([("ghg", 1), ("ghg", 3), ("ghg", 5)], False),
    "ghg 5 alone, with the labels": ([("ghg", 5)], True),
    "all but the two solutions 5, with the labels": (twelve, True),
}
margins = pd.DataFrame(index=list(trials), columns=["our model", "the package"], dtype=float)
for name, (solutions, labels) in trials.items():
    theirs = replication.margin(paper, solutions, labels=labels)
    margins.loc[name] = [best_margin(solutions, labels), theirs]
table(margins.round(6), "The best margin for each set of published solutions")

# %% [markdown]
# The second line is our argument by eye. The third shows that the labels rule out even a tie.
#
# Why does the last line leave out solution 5 of the `energy` formulation too? It has a milder difficulty. At equal
# weights, the best portfolio has the largest sum of return and gain. Its labels add up to 58 + 340 = 398, where
# solution 3 has 57 + 354 = 411, so it is not the best. Yet it is not dominated: it has 1 more of return for 14 less of
# gain. It would win if $\beta \times 1 > (1 - \beta) \times 14$, that is, at a weight on return above 0.93.
#
# There is another explanation. Return and gain have different units, so modellers often divide each aim by its range,
# the gap between its values in solutions 1 and 3, before weighting them. Here the ranges are that same 1 and 14.
# Solution 5 would then be 1 ahead on return and 1 behind on gain: a tie. The authors may have scaled their aims like
# this, though the main text does not mention it.
#
# ## Calibration: could any data give these results?
#
# The last line of the table says yes, for the other twelve. Many sets of coefficients meet all those rows.
# `replication.calibrate` picks one from the middle of them. We test it in two ways. First we hand it to the ordinary
# model, and count the published portfolios that come back. Then we work out the return and gain of all 14 *published*
# portfolios, chosen or not, to compare with the labels.

# %%
calibration = replication.calibrate(paper)
fitted = replication.compare(paper, calibration.candidates)
misses = fitted[paper.labels.columns] - paper.labels
print(f"Calibrated to the paper: {fitted['same'].sum()} of the 14 portfolios come back.")
title = "Calibrated to the paper: all 42 labels are met to within their rounding"
alt = f"Each fitted label less the printed one. The largest miss is {misses.abs().max().max():.2f}."
with plots.sketch(title, alt, height=3.6) as (picture, axes):
    axes.axhspan(-0.5, 0.5, color="lightgrey", alpha=0.5, label="within rounding")
    names = [f"{formulation}\n{number}" for formulation, number in misses.index]
    for label, words, marker in zip(
        misses, ["low return", "high return", "gain"], "v^o", strict=True
    ):
        axes.plot(names, misses[label], marker, label=words)
    axes.set(ylim=(-1, 1), ylabel="Fitted less printed")
    axes.tick_params(axis="x", labelsize=8)
    axes.legend(loc="upper center", ncols=4)
picture

# %% [markdown]
# **This shows that the model can give twelve of the fourteen portfolios. It is no evidence for the paper's data.** We
# chose the inputs to give the outputs, and we set aside the two solutions that would not fit.
#
# Nor have we found *the* inputs. Tube lights and pumps always get equal shares, so the labels reveal only their sum.
# Half of each has a low return of 100, so the two low returns add up to about 200. To see how much is left open, keep
# the rows and change the objective: make one unknown as small as it can be, then as large. `calibration.ranges` holds
# the results. For the tube light's low return they run from 8.5 to 192.5. Here are three splits that all fit.

# %%
splits = pd.DataFrame(
    {"Tube light": [20, 100, 180], "Water pump": [180, 100, 20]},
    index=["pumps earn it", "the middle, which we picked", "tube lights earn it"],
)
title = "Calibrated to the paper: very different returns fit, if they add up to 200"
plots.bars(splits, title, "Low end of return (the paper's units)", stacked=True)

# %% [markdown]
# ## Rebuild: our data, their method
#
# The real test uses inputs that were not fitted to the paper's results. Ours come from open sources, and several are
# rough. We borrowed only the range of 65% to 85%, which applies to all appliances alike. They give none of the 14
# portfolios. Tube lights are always funded, as in the paper, but fans and refrigerators come in, and pumps stay out.
#
# It would be unfair to stop there, because the fault may be ours. So we change our uncertain inputs one at a time, each
# to another value that could be defended, and solve all 14 again.

# %%
changes = replication.sensitivities(paper, case)
table(changes[["source"]].iloc[1:], "The changes that we try, and where each comes from")

# %% [markdown]
# On our sheet the refrigerator saves 226 kWh a year, and the pump draws 375 W. Support is a share of the whole price,
# and the counterfactual is `whole`. Our prices come from several years, and to **deflate** them is to take out the
# inflation between each of those years and 2011.
#
# **Predict.** Which of these changes will bring the pump in? Will any give back the paper's portfolios? Step through
# them.

# %%
published = (paper.shares > 0).sum().reindex(case.names.index, fill_value=0)


def rebuilt(change="our data"):
    ours = changes.loc[change, case.names.index].astype(int)
    times = pd.DataFrame({"published": published, f"with {change}": ours}).rename(case.names)
    title = f"Rebuild with {change}: {changes.at[change, 'match']} of the 14 portfolios match"
    return plots.bars(times, title, "Solutions that fund it, of 14")


widgets.live(rebuilt, change=list(changes.index))

# %%
funded = changes[["WEP", "FR", "TFL", "CF", "RAC", "EG", "WM", "TV", "COM"]].copy()
funded.loc["THE PAPER"] = published
title = "Rebuild: three different changes bring the pump in, and none funds it in all 14"
plots.heatmap(funded.rename(columns=case.names), title, "Solutions that fund it, of 14")

# %% [markdown]
# Read down the columns. The refrigerator leaves altogether if it saves 73 kWh, and the pump then enters 6 of the 14.
# India's star ratings of 2023, its official efficiency labels, imply a smaller saving still. So the paper's "never
# refrigerators" may well be right, and our sheet wrong. The pump enters 8 of the 14 with the other published wattage.
# It does so too with the paper's own support, which pays far less for a pump than we do, though that change is not
# even-handed: the paper reveals no support for refrigerators, so theirs stays high. Even then, just 1 of the 14
# portfolios matches. And tube lights, which looked certain, are in only 6 when support is a share of the premium.
#
# You can make such a change yourself. `case.editing` gives a copy of the case with some cells of the sheet altered, and
# `study.solve` solves it. Here the ordinary refrigerator uses just 73 kWh a year more than the efficient one, and in
# solution 3 the pump takes its place.

# %%
efficient_use = case.technologies.at["FR", "bat_kwh_per_year"]
edited = case.editing("FR", bau_kwh_per_year=efficient_use + 73)
compared = {
    "our data": study.solve(case, "ghg", SOLUTIONS[3]).shares,
    "saving 73 kWh": study.solve(edited, "ghg", SOLUTIONS[3]).shares,
}
table(100 * pd.DataFrame(compared).rename(case.names), "Rebuild: ghg solution 3 (%)")

# %% [markdown]
# Why not adopt the changes that bring us closer to the paper? Because choosing inputs by the answer that they give is
# calibration again, and the rebuild would stop being a test. We show them, and keep our sheet as it is.
#
# One input is left. So far our payback caps have come from our own appliances, but the paper prints its own, and
# `replication.bridge` tries those. Only three of our appliances repay their energy within its conservative cap of 1.13
# years. A share cap of 25% needs four, so three solutions become infeasible: 1, 3 and 5 of the `ghg` formulation.
#
# ## The ledger
#
# A **ledger** is an account book. Ours lists each of the paper's claims, with the evidence and a verdict. Two habits
# keep it fair.
#
# **Count findings, not symptoms.** We met the trouble with `ghg` solution 5 in several ways, but it is one **finding**.
# In the same way, twelve portfolios that come from one fit are one success, and not twelve.
#
# **Ask what could have made the claim fail.** "Aggressive portfolios are less diversified" is true in our rebuild, but
# a share cap of 50% is filled by two appliances and one of 25% by four, whatever the data. That agreement is no
# evidence. In the other direction, the paper's 363.8 million lamps exceed the 324 million that we think were installed,
# but our figure is too rough to hold that against it.

# %%
ledger = replication.ledger(paper, case)
findings = replication.findings(ledger)
verdicts = pd.DataFrame({"meaning": replication.VERDICTS})
verdicts.insert(0, "findings", findings["verdict"].value_counts())
table(verdicts.rename_axis("verdict"), f"{len(ledger)} claims make {len(findings)} findings")

# %%
table(findings.rename(columns={"turns_on": "turns on"}), "The ledger, by finding")

# %% [markdown]
# So can the ministry rely on the paper? The method can be rebuilt from its description, and the four inconsistencies do
# not touch its advice to fund tube lights and pumps. The ranking of appliances is another matter. It moves with how
# support is defined, which the ministry can decide, and with a few figures that we know only roughly, which it should
# measure first.
#
# For each claim's figures, look in `ledger`, or run `eetportfolio replicate` in a terminal. If you have the appendices,
# `eetportfolio new FOLDER` writes a `coefficients.csv` to fill in, and `eetportfolio replicate --coefficients FILE`
# gives the ledger for it.
#
# ## Exercises
#
# **8.1** Solution 1 funds 22.7 million water pumps. Work out by hand the support for each, in USD.
#
# <details><summary>Hint 1</summary>
#
# How much money goes to pumps in solution 1? The first chart of portfolios shows their share.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Use $S = xB/n$, with both the budget and the count in millions.
#
# </details>

# %%
usd_per_pump = ...
check("8.1", usd_per_pump)

# %% [markdown]
# **8.2** Write the test that we applied to Figure 2: does portfolio `a` dominate `b`? Each is a pair `(sir, gain)`.
#
# <details><summary>Hint 1</summary>
#
# There are two conditions, and both must hold. Think about a tie in one aim, and a tie in both.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Compare `a[0]` with `b[0]`, and `a[1]` with `b[1]`. A lead in one aim cannot make up for a loss in the other.
#
# </details>


# %%
def dominates(a, b):
    return ...


check("8.2", dominates)

# %% [markdown]
# **8.3** Find the best margin for `energy` solution 5 alone, with Figure 2's labels imposed. What does its sign mean?
#
# <details><summary>Hint 1</summary>
#
# It is one more line for the lesson's table of margins.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `best_margin` takes a list of `(formulation, number)` pairs, even when there is only one.
#
# </details>

# %%
energy_margin = ...
check("8.3", energy_margin)

# %% [markdown]
# **8.4** What is the smallest EPBT cap, in years, at which our data allow a conservative portfolio? If you round, round
# to a payback cap that works. Compare it with the paper's. How much should a referee make of our "infeasible"?
#
# <details><summary>Hint 1</summary>
#
# How many appliances must pass the payback cap, if none may have more than 25% of the budget?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Sort the `payback` column of `study.candidates(case, "ghg")`.
#
# </details>

# %%
smallest_epbt_cap = ...
check("8.4", smallest_epbt_cap)

# %% [markdown]
# **8.5** Change the inverse program. Perhaps the labels are off by more than rounding. Let each be off by up to
# `error`, in place of 0.5. Build a model that finds the smallest `error` at which `energy` solution 5 can be optimal,
# with ties allowed. Pass the model.
#
# <details><summary>Hint 1</summary>
#
# The margin and the error change roles. One becomes a fixed number, and the other a variable to be minimised.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Copy the body of `best_margin`. `add_choice` accepts a plain number as its margin, and `add_labels` accepts a variable
# as its error.
#
# </details>

# %%
least_error = ...
check("8.5", least_error)

# %% [markdown]
# **8.6** Our two sources put the ordinary pump at 375 W and 740 W. What is the least power, in watts, at which the pump
# enters `ghg` solution 1 on our data? The yearly uses of the ordinary pump and the efficient one both grow in
# proportion to that power. If you round, round to a power at which it is funded.
#
# <details><summary>Hint 1</summary>
#
# Write a function that says whether the pump is funded at a given power. Then keep halving the gap between a power at
# which it is out and one at which it is in.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `case.editing("WEP", bau_kwh_per_year=..., bat_kwh_per_year=...)` changes the sheet, whose present values are in
# `case.technologies`. Then look at `study.solve(edited, "ghg", SOLUTIONS[1]).shares`.
#
# </details>

# %%
least_watts = ...
check("8.6", least_watts)

# %% [markdown]
# **Written question.** A journalist has seen that our rebuild gives none of the 14 portfolios, and drafts the headline
# "Study behind appliance subsidies fails replication". In about 200 words, write a reply that both the journalist and
# the paper's authors would call fair. End with the one thing that you would ask the authors for.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# An audit can find slips with no data at all. Inverse optimisation asks whether any inputs could give a set of results,
# and a calibration shows no more than that they could. A rebuild tests the findings, and changing one input at a time
# shows what a disagreement turns on. A fair ledger counts each finding once, and says what kind of evidence backs it.
#
# **What the method cannot tell.** "Not reproduced" does not mean "wrong": our stand-in data may be the cause. And
# "reproduced" means only that a claim survived the changes that we thought of, one at a time.
#
# **Read next.** The paper, doi:10.5278/ijsepm.2408, with the ledger beside it. In [lesson 9](09_your_case.ipynb) you
# bring data of your own.
