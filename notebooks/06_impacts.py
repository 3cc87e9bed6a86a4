# %% [markdown]
# # 6. Impacts
#
# **The cabinet will ask what the money buys: how much electricity, how much carbon, and how many jobs?**
#
# The portfolio model chose shares of a budget. It has not yet said what they do to the country. The paper calls these
# the economic, energy, environmental and social impacts, or **E3S**. They are easy to compute, and easier still to
# oversell. We shall find that one programme can be said to add 44 thousand jobs, to cost 107 thousand, or to add 171
# thousand, with no slip in the arithmetic.
#
# After this lesson you can turn a portfolio into devices, kWh, carbon and jobs. You can also test any claim about jobs
# with one question: do the dollars add up? You need lessons 1, 2 and 5. Allow 60 minutes, and as long again for the
# exercises. Terms and symbols are in the [glossary](glossary.ipynb).

# %%
import pandas as pd
from eetportfolio import datasets, diagrams, impacts, lca, plots, study, widgets
from eetportfolio.display import table
from eetportfolio.exercises import check
from eetportfolio.portfolio import SOLUTIONS

diagrams.method_map(6)

# %% [markdown]
# ## From shares to devices, and from devices to kWh
#
# We start with a state that supports only fans, and with made-up numbers that you can follow with a pencil.
#
# | | Ordinary fan (BAU) | Efficient fan (BAT) |
# |---|---|---|
# | Shop price | 30 USD | 40 USD |
# | Electricity used in a year | 90 kWh | 60 kWh |
# | Life | 10 years | 10 years |
#
# The budget is 8 million USD, and the support is 8 USD a fan, so the state funds a million fans. Each saves
# 90 − 60 = 30 kWh a year, or 300 kWh in its life. Together they save 300 million kWh.
#
# With several technologies, we do the same for each. Technology $i$ gets the share $x_i$ of the budget $B$, and each of
# its devices takes the support $S_i$. A device saves $ES_i$ kWh a year for $T_i$ years. So
#
# $$n_i = \frac{x_i B}{S_i} \text{ devices} , \qquad \text{kWh saved} = \sum_i n_i \, ES_i \, T_i .$$
#
# That sum is the **technical savings potential**. "Technical" is a warning. It assumes that every device takes the
# place of an ordinary one, runs for its expected hours, and lasts. We use the central estimate of each saving, and we
# do not discount it.
#
# Now India. We take the paper's solution 5, which is conservative and weighs return and gain equally. Its budget of
# 1,466 million USD goes to four technologies, a quarter to each. Support is 65% to 85% of the efficient device's whole
# price, and a conservative planner expects to pay the high end. A TWh is a billion kWh.

# %%
case, strategy = datasets.load_case(), SOLUTIONS[5]
shares = study.solve(case, "ghg", strategy).shares
support = study.support(case).high
n = shares * case.assumptions.budget / support
lifetime_kwh = n * lca.saving(case).mid * case.technologies["life_years"]

funded = pd.DataFrame(
    {
        "million USD": shares * case.assumptions.budget / 1e6,
        "support, USD": support,
        "million devices": n / 1e6,
        "the package's count": study.devices(case, shares, strategy)["devices"] / 1e6,
        "TWh saved": lifetime_kwh / 1e9,
    }
)
funded = funded[shares > 0].rename(case.names)
table(funded, "Solution 5: what a quarter of the budget buys of each")

# %%
title = "The same money saves six times as much in tube lights as in air conditioners"
plots.bars(funded["TWh saved"], title, "TWh saved over the devices' lives")

# %% [markdown]
# The four add up to 19.9 TWh. That is 2.5% of what India's grid delivered in the one year of 2011, and it is spread
# over 8 to 15 years.
#
# ## A first count of the jobs
#
# Go back to the million fans. As in lesson 2, a shop price falls into three parts. Say that 20% pays for
# **materials** and parts, 50% for **assembly** in the fan factory, and 30% for the **margins** of those who carry the
# fan and sell it. We also need a multiplier, from lesson 1, for each place that money can go. A job is one person's
# work for one year.
#
# | A million USD spent on | sustains this many jobs, with all the suppliers |
# |---|---|
# | materials | 120 |
# | assembly | 90 |
# | margins | 200 |
# | electricity | 70 |
# | households' everyday shopping | 280 |
#
# Lesson 2 drew its boundary round the materials, as the paper does. Three people now count the jobs within it. Since
# there are a million fans, each USD for one fan is a million USD in all.
#
# 1. **The minister** counts the efficient fans. Their materials cost 20% × 40 = 8 million USD, which sustains
#    8 × 120 = **960** jobs. A figure with nothing taken off is called **gross**.
# 2. **An official** points out that these households would have bought ordinary fans. Those would have taken
#    20% × 30 = 6 million USD of materials, and 720 jobs. The scheme adds only 960 − 720 = **240**.
# 3. **The power company** adds that it will sell 300 million kWh fewer. Households pay 0.10 USD for a kWh, a price
#    called the **tariff**. So it loses 30 million USD of sales, and 30 × 70 = 2,100 jobs. The **net** figure is
#    240 − 2,100 = **−1,860**.

# %%
three_counts = {
    "the minister: efficient fans": 8 * 120,
    "the official: minus ordinary fans": 8 * 120 - 6 * 120,
    "the power company: minus lost sales": 8 * 120 - 6 * 120 - 30 * 70,
}
title = "One scheme and three counts, which do not even agree on the sign"
plots.bars(pd.Series(three_counts), title, "Jobs")

# %% [markdown]
# The third count works for any account, such as jobs, energy or GHG. Write $m$ for that account's row of multipliers,
# and $f_i$ for the orders that one device's materials place on the sectors. As in lesson 2, $m f_i$ multiplies each
# order by its sector's multiplier and adds them up, which gives the effect of making one device. Then
#
# $$\text{net} = \underbrace{\sum_i n_i\, m f_i^{\text{BAT}}}_{\text{making the BAT}}
# - \underbrace{\sum_i n_i\, m f_i^{\text{BAU}}}_{\text{the BAU not made}}
# - \underbrace{\text{kWh saved} \times \text{amount per kWh}}_{\text{electricity not sold}} .$$
#
# The paper compares the first two terms. The third is our addition. Its amount per kWh comes from lesson 2: India's
# utilities receive 0.0847 USD for the average kWh, and we multiply that by their multiplier.
#
# The second term names our counterfactual. Each household was about to buy an ordinary device, and the support steered
# it to an efficient one. Lesson 2 called that `extra`, and we keep to it until we say otherwise. Solution 5 was chosen
# on `whole`, but it has the same shares on both.
#
# Here are India's jobs, at the indirect scope. `lca.demand` has a row $f_i$ for each technology, so `n @` it gives the
# whole programme's order on each sector. India's `jobs` account is in thousands, which is why we multiply it by 1,000.
# The package's `impacts.e3s` gives the same terms.

# %%
steered = case.assuming(counterfactual="extra")
m = 1000 * case.economy.multipliers("indirect").loc["jobs"]  # jobs for a million USD

orders_bat = n @ lca.demand(steered, "bat") / 1e6  # million USD, by sector
orders_bau = n @ lca.demand(steered, "bau") / 1e6
jobs_per_kwh = 0.0847 * m["utilities"] / 1e6
ours = pd.Series({"bat": m @ orders_bat, "bau": m @ orders_bau})
ours["utilities"] = -lifetime_kwh.sum() * jobs_per_kwh
ours["net"] = ours["bat"] - ours["bau"] + ours["utilities"]

effects = impacts.e3s(steered, shares, strategy).loc["indirect"]
both_ways = pd.DataFrame([ours / 1000, effects.loc["jobs", ours.index]], ["ours", "the package"])
table(both_ways, "Solution 5, in thousand jobs")

# %% [markdown]
# The first column is the minister's gross figure. Take off the second, and then the jobs lost at the utilities:
# 43.8 − 29.7 − 121 = −107. The next table does the same sum for every account. A PJ is a billion MJ.

# %%
table(effects, "Solution 5 at the indirect scope, over the devices' lives")

# %% [markdown]
# A negative number is a reduction. Read the row for greenhouse gas (GHG) first. Making the efficient devices emits
# 0.76 million tonnes (Mt), and using them avoids 20.3. The making hardly matters, so any way of counting it tells much
# the same story. Whether those tonnes are worth their cost is another question, which
# [lesson 10](10_who_pays.ipynb) takes up.
#
# The last two rows are different. **Value added** is wages plus profits, which add up to nearly all of GDP. The
# programme seems to destroy 1,239 million USD of it, and 107 thousand jobs. The note above the table warns us not to
# believe that yet.
#
# **Predict.** Does saving electricity really put people out of work? Look again at the power company's count for the
# fans, and try to name what it leaves out. There are two things.
#
# ## Do the dollars add up?
#
# Forget jobs for a moment, and count only the dollars in the power company's sum. It has 2 million USD more spent on
# materials, and 30 million less on electricity. So 28 million USD have vanished. We call such a count **one-sided**.
# Follow one household, and we shall find the missing money.
#
# **It pays the whole price, and not only the materials.** The efficient fan costs 10 USD more. Of that, 2 goes to
# materials, 5 to assembly and 3 to margins. The factory and the shop employ people too. Even the minister undercounted:
# in India, adding assembly alone takes the gross figure from 44 thousand jobs to 122 thousand.
#
# **It keeps what it does not pay for electricity.** Its bills fall by 30 USD, and the fan cost 10 more, so it is 20 USD
# better off. It spends that on food, clothes and bus fares. This is **respending**.
#
# What about the 8 USD of support? The buyer hands over only 2 of the extra 10 at the till. But the state raised the
# other 8 in taxes, from households that then had 8 less to spend. Taken together, households pay all 10. Support moves
# money from one pocket to another, so it gets no row of its own. That holds even where the support is more than the
# extra price, as it is for India's refrigerators.

# %%
fans = pd.DataFrame(
    {"million USD": [2, 5, 3, -30, 20], "jobs for a million USD": [120, 90, 200, 70, 280]},
    index=["materials", "assembly", "margins", "electricity", "respending"],
)
fans["jobs"] = fans["million USD"] * fans["jobs for a million USD"]

title = "The 30 USD that leave the electricity bill all arrive somewhere else"
alt = "Electricity gets 30 USD less. Materials get 2, assembly 5, margins 3 and respending 20."
with plots.sketch(title, alt, height=2.9) as (picture, axes):
    axes.bar_label(axes.barh("Spent less", 30, color="C7"), ["30"], label_type="center")
    axes.containers[0].set_label("electricity")
    so_far = 0
    for row, usd in fans["million USD"].drop("electricity").items():
        part = axes.barh("Spent more", usd, left=so_far, label=row)
        axes.bar_label(part, label_type="center", color="white")
        so_far += usd
    axes.invert_yaxis()
    axes.set(xlabel="USD over the life of one fan", xlim=(0, 30))
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
picture

# %% [markdown]
# Now give each dollar the multiplier of the place where it goes.

# %%
fans.loc["total"] = fans[["million USD", "jobs"]].sum()
table(fans, "The million fans, with every dollar followed")

# %% [markdown]
# This is the **balanced account**. Its dollars add up to zero, and its jobs to +4,790. In symbols, with a multiplier
# for each row,
#
# $$\text{net} = \sum_{\text{rows}} \text{spending} \times \text{multiplier} , \qquad
# \text{respending} = \text{bills saved} - \text{extra price} .$$
#
# No more is spent than before. Jobs rise only because money moves from a use that employs few people, 70 for a million
# USD, to uses that employ more. If every multiplier were the same, the net would be exactly zero.
#
# ## India's balanced account
#
# We need one new input, the tariff. We use 3.01 rupees a kWh, or 0.0646 USD, an average for homes that the *Financial
# Express* reported. The report is undated, and probably older than 2011, so we shall vary it. Homes paid less than the
# 0.0847 USD that the utilities got from the average customer.
#
# The steps are those for the fans. The basic price is 70% of the shop price, and the rest is margins, which we send to
# the sector `trade`. The part of the basic price that is not materials is assembly, which we send to `electrical`. The
# devices cost 649 million USD more than ordinary ones. The bills fall by 1,283 million, so about 634 million is left to
# respend.
#
# Respending follows $c$, households' shopping list from lesson 1, which we call the **basket**. It says how much of a
# dollar goes to each sector, so its multiplier is $m c$. In code, $c$ is `closure()["consumption"]`.

# %%
tariff = 3.01 / 46.5782  # rupees a kWh, over rupees a USD
priced = steered.assuming(tariff=tariff)

extra_price = n @ (lca.price(priced, "bat") - lca.price(priced, "bau")) / 1e6  # million USD
bills_saved = lifetime_kwh.sum() * tariff / 1e6
extra_orders = orders_bat - orders_bau
basket = m @ case.economy.closure()["consumption"]  # jobs for a million USD of shopping

spending = pd.Series({"materials": extra_orders.sum()})
spending["assembly"] = 0.7 * extra_price - spending["materials"]
spending["margins"] = 0.3 * extra_price
spending["electricity"] = -bills_saved
spending["respending"] = bills_saved - extra_price
of_materials = m @ extra_orders / extra_orders.sum()  # a mean of several sectors' multipliers
multiplier = [of_materials, m["electrical"], m["trade"], m["utilities"], basket]

by_hand = pd.DataFrame({"million USD": spending, "jobs for a million USD": multiplier})
by_hand["thousand jobs"] = spending * multiplier / 1000
account = impacts.balanced(priced, shares, strategy).drop("fuel")  # no device here burns fuel
by_hand["the package"] = account["jobs"]
table(by_hand, "Solution 5 on the extra counterfactual, with every dollar followed")

# %% [markdown]
# The rows add up to +171 thousand jobs. The next figure walks there from the one-sided count, one correction at a time.
# Each bar starts where the one above it ended. The first correction is the price of a kWh. The utilities lose only what
# homes would have paid them, 0.0646 USD and not 0.0847, so they lose 92 thousand jobs and not 121.

# %%
start, end = effects.at["jobs", "net"], account.at["total", "jobs"]
repriced = account.at["electricity", "jobs"] - effects.at["jobs", "utilities"]
corrections = pd.Series({"a kWh at the tariff": repriced})
corrections = pd.concat([corrections, account.loc[["assembly", "margins", "respending"], "jobs"]])

title = "Respending is the largest correction, and it takes the net above zero"
steps = ", ".join(f"{name} {jobs:+.0f}" for name, jobs in corrections.items())
alt = f"From {start:.0f} thousand jobs to {end:.0f}: {steps}."
with plots.sketch(title, alt) as (bridge, axes):
    axes.bar_label(axes.barh("one-sided net", start, color="C7"), fmt="%+.0f", padding=3)
    so_far = start
    for name, jobs in corrections.items():
        bar = axes.barh(name, jobs, left=so_far, color="C3" if name == "respending" else "C0")
        axes.bar_label(bar, [f"{jobs:+.0f}"], label_type="center", color="white")
        so_far += jobs
    axes.bar_label(axes.barh("balanced net", end, color="C7"), fmt="%+.0f", padding=3)
    axes.axvline(0, color="black", linewidth=1)
    axes.invert_yaxis()
    axes.set(xlabel="Thousand jobs, on the extra counterfactual", xlim=(-135, 200))
bridge

# %% [markdown]
# Do not hurry to the press with the 171 thousand, for three reasons.
#
# - **They are not permanent posts.** Each is one year's work, and they are spread over as much as 15 years.
# - **They pay less than the jobs lost.** About two thirds of the jobs from respending are on farms. A job sustained by
#   the basket pays about a third as much as one sustained by electricity.
# - **The country is hardly richer.** Follow any dollar through all its suppliers, and it ends as wages and profits,
#   unless it leaks away to imports or taxes. The same dollars are spent as before, and only a little less leaks. So in
#   the balanced account, value added rises by just 29 million USD. The programme moves work about, and hardly changes
#   GDP.
#
# The paper finds that buying the BAT adds more value than buying the BAU, and so do we: 271 million USD against 185.
# That is the official's count, and it shows only that the BAT is dearer. More money spent always means more orders, so
# anything dearer would do the same. The count leaves out what buyers gave up to pay for it.
#
# ## Why the choice of account matters
#
# **Predict.** Suppose that the minister funds whichever technology has the best net figure for jobs, using the
# one-sided count. Will that be one that saves a lot of electricity, or a little?

# %%
rows = {}
for code in case.names.index:
    alone = pd.Series({code: 1.0})  # the whole budget goes to this one
    net = impacts.e3s(priced, alone, strategy, scopes=["indirect"]).loc["indirect", "net"]
    rows[case.names[code]] = {
        "TWh": -net["electricity"],
        "one-sided": net["jobs"],
        "balanced": impacts.balanced(priced, alone, strategy).at["total", "jobs"],
    }
each_alone = pd.DataFrame(rows).T.sort_values("TWh")

labels = [f"{name}, {twh:.1f} TWh" for name, twh in each_alone["TWh"].items()]
plots.bars(
    each_alone[["one-sided", "balanced"]].set_axis(labels),
    "The one-sided count puts first the device that saves least",
    "Net thousand jobs, if the whole budget went to one technology",
)

# %% [markdown]
# The one-sided count treats every kWh saved as a loss, so it rewards failure. It picks the computer, which saves
# least, and puts the tube light last. The balanced account turns that round. It picks the tube light, and puts the
# computer last. The computer's lower bills never repay its extra price, so its buyers must cut their other shopping.
#
# ## Respending emits too
#
# We cannot count the jobs of the extra shopping and ignore its carbon. For the fans, say that a kWh emits 1 kg, and a
# dollar of shopping 1.2 kg. One fan avoids 300 kg. Its owner's 20 USD of respending emits 20 × 1.2 = 24 kg, which
# takes back 24 / 300 = 8% of that. This part is called the **indirect rebound**:
#
# $$\text{indirect rebound} = \frac{\text{respending} \times \text{GHG for a dollar of the basket}}
# {\text{GHG of the electricity saved}} .$$

# %%
taken_back = -account.at["respending", "ghg"] / account.at["electricity", "ghg"]
title = f"In India, respending takes back {taken_back:.0%} of the carbon avoided"
plots.bars(account["ghg"], title, "Change in GHG (Mt CO2e)", highlight=["respending", "total"])

# %% [markdown]
# The total, 18.9 Mt, is a little below the one-sided 20.1, since it counts assembly, margins and respending too. The
# indirect rebound is small, because a dollar of the basket emits 1.2 kg, while a dollar at this tariff buys about 15
# kWh, which emit about 16 kg. Where the grid is clean or the tariff high, the indirect rebound is far larger.
#
# ## How firm is the answer?
#
# So far every household was about to buy a device anyway. On the `whole` counterfactual it scraps one that still
# works. Then the extra price is the whole price of the BAT, since no other purchase is avoided.
#
# **Predict.** On `whole`, much more is spent in factories and shops. Will the net figure for jobs rise or fall? Decide,
# and then change the counterfactual below. Try the tariff and the scope too.


# %%
def balance(counterfactual="extra", rupees_a_kwh=3.01, scope="indirect"):
    changed = case.assuming(
        counterfactual=counterfactual, tariff=rupees_a_kwh / 46.5782, scope=scope
    )
    jobs = impacts.balanced(changed, shares, strategy)["jobs"].drop("fuel")
    title = f"Solution 5 on {counterfactual}: a net change of {jobs['total']:+.0f} thousand jobs"
    return plots.bars(jobs, title, "Thousand jobs", highlight="total")


widgets.live(
    balance,
    counterfactual=["extra", "whole"],
    rupees_a_kwh=(1.0, 8.0, 0.01),
    scope=["direct", "indirect", "induced"],
)

# %% [markdown]
# It falls, to 6 thousand. The devices now cost 1,725 million USD, and the bills fall by only 1,283 million. So
# respending is negative: households buy appliances in place of food, which employs more people. On `whole`, a tariff of
# 2.5 rupees is enough to make the net negative. The carbon saved stays between 18 and 20 Mt on both counterfactuals
# and at all three scopes. You can promise the cabinet the carbon with far more confidence than the jobs.
#
# ## Exercises
#
# **6.1** What is the technical savings potential of solution 7 of the `ghg` formulation, in TWh over the devices'
# lives? That strategy is `SOLUTIONS[7]`, and its pessimism is 0.5.
#
# <details><summary>Hint 1</summary>
#
# Two things change with the strategy: the shares, and the support that the planner expects to pay for a device.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Solve again, and give `study.devices` the new shares and the new strategy. Then follow `lifetime_kwh` above.
#
# </details>

# %%
potential_twh = ...
check("6.1", potential_twh)

# %% [markdown]
# **6.2** Write the official's count: the effect of making the BAT in place of the BAU, as one number. All four
# arguments are NumPy arrays. `devices` has the number funded of each technology. `bat` and `bau` have the orders that
# one device places, with a row for each technology and a column for each sector. `m` has a multiplier for each sector.
#
# <details><summary>Hint 1</summary>
#
# It is the first two terms of the equation for the net.
#
# </details>
# <details><summary>Hint 2</summary>
#
# First find the programme's orders on each sector, as we did for `orders_bat`. Check that you get one for each sector.
#
# </details>


# %%
def extra(devices, bat, bau, m):
    return ...


check("6.2", extra)

# %% [markdown]
# **6.3** What does solution 5 cost the state for each tonne of CO2e that it avoids, in USD? Use the net GHG in the
# table `effects`, which leaves out respending.
#
# <details><summary>Hint 1</summary>
#
# The state pays only the support, and it spends all of its budget.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `case.assumptions.budget` is in USD. Look at the table's `unit` column before you divide.
#
# </details>

# %%
usd_per_tonne = ...
check("6.3", usd_per_tonne)

# %% [markdown]
# **6.4** A critic accepts the one-sided table `effects`, and doubts that households spend what they save. Add only
# respending to that table: suppose that a fraction of the utilities' lost sales is spent on the basket. What fraction
# brings its net jobs to zero? Give three significant figures. Value the lost sales as that table does, at 0.0847 USD a
# kWh.
#
# <details><summary>Hint 1</summary>
#
# Find the jobs that would be sustained if all the lost sales were spent on the basket. How much of that is needed?
#
# </details>
# <details><summary>Hint 2</summary>
#
# `basket` is in jobs for a million USD, and `effects` is in thousands of jobs.
#
# </details>

# %%
fraction_respent = ...
check("6.4", fraction_respent)

# %% [markdown]
# **6.5** Write the balanced account for any device. `extra_price` and `bills_saved` are in million USD. `parts` is a
# NumPy array of the three fractions of the price that go to materials, assembly and margins. `m` is an array of five
# multipliers, in jobs for a million USD: for those three, then for electricity, and then for the basket. Return the
# net jobs.
#
# <details><summary>Hint 1</summary>
#
# Work out the five changes in spending first. Before you go on, see that they add up to zero.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `m[:3]` is the first three multipliers. Try your function on the million fans, whose answer you know.
#
# </details>


# %%
def net_jobs(extra_price, bills_saved, parts, m):
    return ...


check("6.5", net_jobs)

# %% [markdown]
# **6.6** India's grid gets cleaner, and its homes pay more. Change `priced` so that the `grid_factor` is 0.2 kg a kWh
# and the `tariff` is 0.15 USD. Keep the shares and the strategy of solution 5. What is the indirect rebound, as a
# fraction to three significant figures?
#
# <details><summary>Hint 1</summary>
#
# Both the top and the bottom of the fraction change. Which way do you expect each to move?
#
# </details>
# <details><summary>Hint 2</summary>
#
# `priced.assuming(...)` takes both settings. You need two entries from the `ghg` column of its balanced account.
#
# </details>

# %%
indirect_rebound = ...
check("6.6", indirect_rebound)

# %% [markdown]
# **6.7** Build a model. The minister wants the most jobs, but has promised to avoid at least `promise` Mt of GHG. The
# arrays `jobs` and `avoided` give each technology's net jobs and its Mt avoided, if it had the whole budget. Some of
# the jobs are negative. All of the budget must be spent, and no technology may get more than half. Return a python-mip
# model that chooses the shares, and whose objective is the net jobs. The check will solve it.
#
# <details><summary>Hint 1</summary>
#
# A technology with a third of the budget gives a third of its jobs and a third of its tonnes. You need a variable for
# each share, a row for the budget and a row for the promise.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Import `mip` and `eetportfolio.solver`, and start from `solver.new_model()`, which maximises. `model.add_var(ub=...)`
# makes a variable with an upper limit, and `mip.xsum` adds up terms. Ask of each row whether it is `==`, `<=` or `>=`.
# The [primer](02b_linear_programs.ipynb) has a model to copy from.
#
# </details>


# %%
def most_jobs(jobs, avoided, promise):
    return ...


check("6.7", most_jobs)

# %% [markdown]
# **Written question.** The power workers' union says that solution 5 "will destroy 107,000 jobs". The minister wants
# to reply that it "will create 171,000". In about 200 words, tell her what each figure counts, where the union has a
# point, and what she can safely say.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# - Shares become devices when we divide by the support. Devices become kWh, carbon and jobs when we multiply.
# - A gross figure takes nothing off. A one-sided net takes off the lost electricity sales and forgets where the money
#   went, so it favours the devices that save least.
# - A balanced account follows every dollar, and its spending adds up to zero. Support is not one of its rows.
# - Respending sustains jobs, and takes back a little of the carbon.
# - The carbon saved is much the same however we count. The jobs turn on the counterfactual and the tariff.
#
# **What the method cannot tell.** Multipliers say where work would move if labour followed sales. They do not forecast
# employment. The account adds up years without discounting, assumes that households spend all that they save, and
# treats every device as made in India. It counts taxes on products as margins. Where the tariff is below the cost of
# supply, someone else pays the difference, and the account leaves out what they save. And where power is scarce, a
# saved kWh is sold to someone else: then the benefit is fewer blackouts, and not less carbon.
#
# **Read next.** Section 5 of Singh, Henriques & Martins (2019), and chapter 6 of Miller & Blair (2009).
# [Lesson 7](07_robustness.ipynb) asks how sure we can be of the portfolio itself.
