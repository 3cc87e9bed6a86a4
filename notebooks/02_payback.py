# %% [markdown]
# # 2. Life cycle and payback
#
# **Does an efficient refrigerator save more energy than it took to make?**
#
# A subsidy puts new devices into homes, and each arrives with a debt: the energy used and the gases emitted in mines,
# furnaces and factories. It repays that debt a little each year, by using less electricity. A minister should know how
# long that takes.
#
# After this lesson you can go from a shop price to the energy and carbon in a device, say what a saved kilowatt-hour
# avoids, and compute a payback time. You will also see that the answer turns on what the household would have done
# without the subsidy. You need [lesson 1](01_multipliers.ipynb). Allow 60 minutes, and as long again for the
# exercises. Terms and symbols are in the [glossary](glossary.ipynb).

# %%
import numpy as np
import pandas as pd
from eetportfolio import datasets, diagrams, lca, leontief, plots, widgets
from eetportfolio.display import table
from eetportfolio.exercises import check

diagrams.method_map(2)

# %% [markdown]
# ## A debt and its repayment
#
# Start with a made-up device. Energy is measured in megajoules (MJ), and electricity in kilowatt-hours (kWh).
#
# - It contains 50 USD of metal, and a dollar of metal takes 30 MJ to make, counting every supplier. So the device
#   **embodies** 50 × 30 = 1,500 MJ.
# - It uses 100 kWh a year less than the one it replaces, and each kWh takes 12 MJ of fuel to generate and deliver. So
#   it **avoids** 100 × 12 = 1,200 MJ a year.
#
# After one year it is still 300 MJ in debt. It breaks even after 1,500 / 1,200 = 1.25 years.

# %%
debt, avoided_a_year = 50 * 30, 100 * 12
years = np.arange(5)
balance = pd.Series(avoided_a_year * years - debt, years, name="balance")
plots.lines(
    balance,
    "The device starts in debt, and breaks even after 1.25 years",
    "Years in use",
    "Avoided less embodied (MJ)",
    points={"new: 1,500 MJ in debt": (0, -debt), "paid back": (debt / avoided_a_year, 0)},
)

# %% [markdown]
# That is the **energy payback time**, EPBT. The same sum for greenhouse gas (GHG) gives the **GHG payback time**, GPBT:
#
# $$\text{EPBT} = \frac{\text{energy embodied}}{\text{energy avoided a year}}, \qquad
# \text{GPBT} = \frac{\text{GHG embodied}}{\text{GHG avoided a year}} .$$
#
# Counting what a product causes, from its making through its use, is called **life-cycle assessment** (LCA). The rest
# of the lesson finds real values for our four made-up numbers: the 50, the 30, the 100 and the 12.
#
# ## The nine technologies
#
# The course follows a study of India by Singh, Henriques & Martins (2019), which we call "the paper". It considers
# nine **technologies**. Each is a pair of devices: an efficient one that would get the subsidy, called the **best
# available technology** (BAT), and the ordinary one that it replaces, called **business as usual** (BAU).
#
# The table of their figures is the **sheet**. An economy, a sheet and a set of assumptions together make a **case**.
# The figures here are our own collection, and not the paper's. Those for the computer, washing machine, water heater
# and pump are largely assumed.

# %%
case = datasets.load_case()
india, sheet = case.economy, case.technologies
columns = ["name", "bau_kwh_per_year", "bat_kwh_per_year", "bau_price", "bat_price", "life_years"]
table(sheet[columns], "The sheet, with prices in rupees", digits=4)

# %% [markdown]
# Find the refrigerator, `FR`. It saves 626 − 400 = 226 kWh a year. That is one of our four numbers. It is a
# large saving, and [lesson 7](07_robustness.ipynb) asks how far to trust it.
#
# ## From a shop price to what is embodied
#
# Lesson 1's multipliers tell us what comes with a dollar ordered from each sector. So we must turn the refrigerator
# into a list of orders. It takes three steps.
#
# 1. **Rupees to dollars.** At 46.58 rupees to the dollar, the BAT's price of 18,500 rupees is 397 USD.
# 2. **Strip out taxes and the shop's margin.** India's table records what producers receive, which is called the
#    **basic price**. We assume that it is 70% of the shop price, so 278 USD.
# 3. **Split that among sectors.** A **cost share** is the part of the basic price that the maker spends on one
#    sector's goods. For metals it is 17.3%, so the order for metals is 48.1 USD. Our cost shares are borrowed, mostly
#    from United States industry.

# %%
fridge = sheet.loc["FR"]
shop_price = fridge["bat_price"] / fridge["currency_per_usd"]
basic_price = 0.7 * shop_price

cost_shares = pd.Series({j: fridge.get(f"share_{j}", 0.0) for j in india.sectors})
f = basic_price * cost_shares  # the refrigerator, as an order on each sector

price_parts = {
    "metals": f["metals"],
    "other materials and parts": f.sum() - f["metals"],
    "assembly": basic_price - f.sum(),
    "taxes and the shop's margin": shop_price - basic_price,
}
plots.bars(
    pd.DataFrame(price_parts, index=["refrigerator"]),
    "About a quarter of the shop price pays for materials and parts",
    "USD",
    stacked=True,
)

# %% [markdown]
# The cost shares add up to well under 1. We call the rest of the basic price **assembly**: the maker's own workers,
# power, profit and other costs. Like the paper, we count only materials and parts, and leave out assembly and disposal.
# We order them all from Indian sectors, and do not follow what those sectors import. Such a line around what is counted
# is called a **boundary**. You will move this one later.
#
# Now use the multipliers. India's table has an `energy` account, which reads as MJ for each dollar. Its `ghg` account
# was in thousands of tonnes for each million USD, and that is the same as kg for each dollar. A dollar of metals takes
# 33.56 MJ at the indirect scope, so the refrigerator's metal takes 48.1 × 33.56 = 1,614 MJ. Do that for each sector,
# and add up.

# %%
m = india.multipliers("indirect")
parts = pd.DataFrame(
    {
        "order (USD)": f,
        "MJ for each USD": m.loc["energy"],
        "embodied (MJ)": f * m.loc["energy"],
        "embodied (kg CO2e)": f * m.loc["ghg"],
    }
)
parts = parts[f > 0].sort_values("embodied (MJ)", ascending=False)
table(parts, "What the refrigerator's materials and parts embody")

# %% [markdown]
# In symbols, with shop price $P$ in dollars, basic price share $\theta$ and cost shares $\kappa_j$, the order on
# sector $j$ and the embodied amount $E$ are
#
# $$f_j = P \, \theta \, \kappa_j , \qquad E = \sum_j m_j f_j .$$
#
# The package's `lca.embodied` does this for every technology in a case.

# %%
embodied = m @ f
both_ways = pd.DataFrame({"ours": embodied, "the package": lca.embodied(case).loc["FR"]})
names = {"energy": "energy (MJ)", "ghg": "GHG (kg CO2e)"}
table(both_ways.loc[list(names)].rename(names), "Embodied in one efficient refrigerator")

# %% [markdown]
# ## Where the emissions arise
#
# The 220 kg are spread over a tree of suppliers, and we can follow any branch. Take the 48.1 USD of metals.
#
# - **Tier 0.** The metalworks emits 1.10 kg for each dollar of its output: 48.1 × 1.10 = 53 kg.
# - **Tier 1.** For each dollar, it buys 0.049 USD from the utilities, which emit 9.2 kg for each dollar of theirs:
#   48.1 × 0.049 × 9.2 = 22 kg.
#
# A chain of purchases like that is a **path**. When sector $k$ gets the order and buys from $j$, the path carries
# $e_j \, a_{jk} \, f_k$, and a longer path has one more coefficient for each link. Each box in the diagram gives what
# is emitted at that step alone. Find the 53 and the 22. At each fork we draw only the two branches that carry most with
# all their suppliers counted, so a box that is drawn can be smaller than one that is left out.

# %%
A, e = india.coefficients(), india.intensities.loc["ghg"]
diagrams.supply_tree(A, e, f, "refrigerator", "kg", boundary=1)

# %% [markdown]
# The refrigerator's list of parts has no electricity in it, yet the utilities turn up in every tier from tier 1 on.
# `leontief.paths` searches the whole tree for the paths that carry most, which is called **structural path analysis**.
# Read each arrow below as "buys from".

# %%
paths = leontief.paths(A, e, f, count=8)
carried = pd.Series(paths["value"].to_numpy(), paths["path"].map(" ← ".join))
plots.bars(
    carried,
    "The four largest paths all start with the metal",
    "kg CO2e for one refrigerator",
    highlight=list(carried.index[:4]),
)

# %% [markdown]
# A designer who wants a cleaner refrigerator should look first at its metal, and at the power that the metalworks uses.
#
# There is another way to do an LCA. A **process study** lists a product's physical inputs, then their inputs, and so
# on. It is precise about each, but must stop somewhere, as the dashed line in the tree does. What lies beyond is its
# **truncation error**. Stopping at tier 1 misses a third of our refrigerator's GHG.
#
# The input-output method misses no tier, and has a different weakness. It knows only the average dollar of "metals", so
# it cannot tell steel from copper, and it takes a dearer device for a dirtier one. It is wise to hold one method
# against the other. The French agency ADEME publishes process figures. They are for models sold in France, with a
# boundary of their own, so they can check only the rough size of ours.

# %%
process = datasets.load_process_lca()["ghg_kg"]
two_methods = pd.DataFrame({"ours": lca.embodied(case)["ghg"], "ADEME": process})
two_methods = two_methods.loc[["FR", "TV", "WM", "COM"]].rename(case.names)
title = "The two methods can differ by a factor of two, and neither is always the higher"
plots.bars(two_methods, title, "kg CO2e embodied in one device")

# %% [markdown]
# ## What a saved kilowatt-hour avoids
#
# One number is left. A kWh is 3.6 MJ of electricity. But to deliver it, a power station must burn fuel, and most of
# that fuel's energy goes up the chimney and the cooling tower. Energy counted as it comes from nature, as coal, oil or
# gas, is called **primary energy**. The refrigerator's debt is in primary energy, so its repayment must be too.
#
# The paper's main text does not say how it made this step, so the rule is ours. It has two parts.
#
# **At the power station.** The **grid**, meaning the power stations and the wires, is most of the `utilities` sector,
# and we treat the two as one. In 2011 India's utilities took in 9,319 billion MJ of primary energy, and delivered 803
# billion kWh. That is 9,319 / 803 = 11.6 MJ for each kWh. This is the direct scope.
#
# **With their suppliers.** Mines and railways use energy too. Multipliers count them, but multipliers are per dollar,
# so we need to know how many dollars a kWh is.
#
# 1. The utilities' output was 84.6 billion USD. They sold 16.6 of that to each other, which leaves 68.0 for customers.
#    We set the 16.6 aside because the multiplier will add those sales back, as later tiers.
# 2. Customers got 803 billion kWh, so a kWh is 68.0 / 803 = 0.0847 USD of the utilities' sales.
# 3. Saving a kWh cancels an order of that size. The utilities' Type I multiplier is 142.6 MJ for each dollar, so it
#    avoids 0.0847 × 142.6 = 12.08 MJ.

# %%
kwh_delivered = india.electricity_twh * 1e9  # a TWh is a billion kWh
output = india.output["utilities"] * 1e6  # the table is in millions of USD
own_use = india.flows.at["utilities", "utilities"] * 1e6

burnt = india.intensities.at["energy", "utilities"] * output / kwh_delivered
usd_per_kwh = (output - own_use) / kwh_delivered
per_kwh = usd_per_kwh * m["utilities"]
diagrams.coal_to_socket(burnt, per_kwh["energy"])

# %% [markdown]
# In symbols, for energy or for any other account,
#
# $$\text{avoided by a kWh} = m_{\text{utilities}} \times \frac{\text{the utilities' sales to others}}
# {\text{kWh delivered}} .$$
#
# For GHG it comes to 1.02 kg. Two mistakes spoil many first attempts at a payback time.
#
# - **Mixing the two kinds of energy.** Value a saved kWh at 3.6 MJ, and every payback is more than three times too
#   long.
# - **Counting twice.** Energy statistics record the coal at the power station, and then the electricity made from it
#   again at the factory. The Leontief inverse already follows that electricity back to its coal. So our `energy`
#   account leaves out purchased electricity and heat. For the same reason it leaves out the crude oil that goes into
#   a refinery, and counts the diesel that comes out.
#
# We now have all four numbers. The refrigerator avoids 226 × 12.08 = 2,730 MJ a year, against a debt of 2,626 MJ. Write
# $ES$, a single symbol, for the electricity saved in kWh a year. The package's `lca.assess` gives both payback times
# for every technology. Either is written $\tau$, and for energy it is
#
# $$\tau = \frac{E}{ES \times \text{avoided by a kWh}} = \frac{2626}{2730} = 0.96 \text{ years} .$$

# %%
saving = fridge["bau_kwh_per_year"] - fridge["bat_kwh_per_year"]
payback = embodied / (saving * per_kwh)
assessed = lca.assess(case)
fridge_times = pd.DataFrame(
    {
        "ours": [payback["energy"], payback["ghg"]],
        "the package": [assessed.at["FR", "epbt_years"], assessed.at["FR", "gpbt_years"]],
    },
    index=["EPBT", "GPBT"],
)
table(fridge_times, "The refrigerator's payback times, in years")

# %% [markdown]
# It is out of debt within the first of its ten years. The two times are almost equal, because coal fuels both India's
# power stations and its factories. [Lesson 9](09_your_case.ipynb) visits countries where they differ.
#
# ## Compared with what?
#
# A saving is always a comparison with what would have happened otherwise, which is called the **counterfactual**. We
# have been assuming one without saying so. Think of two households who each take the subsidy for our made-up device.
#
# **Asha's old device works well.** Without the subsidy she would have kept it for years. The subsidy causes a whole
# new device to be made, so it must answer for all 1,500 MJ. The payback is 1.25 years, as before. This is the
# **`whole`** counterfactual. It is the paper's, and our default.
#
# **Ravi's has just broken.** He is in the shop, about to buy an ordinary one that embodies 900 MJ. A device will be
# made either way, and the subsidy only changes which. It must answer for the difference, 1,500 − 900 = 600 MJ. The
# payback is 600 / 1,200 = 0.5 years. This is the **`extra`** counterfactual.

# %%
ordinary_debt = 900
extra_debt = debt - ordinary_debt
years = np.arange(3)
two_households = pd.DataFrame(
    {
        "Asha, who scraps one that works (whole)": avoided_a_year * years - debt,
        "Ravi, who was buying anyway (extra)": avoided_a_year * years - extra_debt,
    }
)
plots.lines(
    two_households,
    "The same device and the same saving, but a smaller debt",
    "Years in use",
    "Avoided less embodied (MJ)",
    points={
        "Asha: 1.25 years": (debt / avoided_a_year, 0),
        "Ravi: 0.5 years": (extra_debt / avoided_a_year, 0),
    },
)

# %% [markdown]
# The lines are parallel, since both households save the same each year. Only the starting debt differs:
#
# $$E_{\text{whole}} = E_{\text{BAT}} , \qquad E_{\text{extra}} = E_{\text{BAT}} - E_{\text{BAU}} .$$
#
# That is for two devices that last equally long, as all our pairs are taken to. If the efficient one lasts longer, it
# takes the place of more than one ordinary device, and we subtract them all. Exercise 2.5 asks you to do that.
#
# For the refrigerator, the ordinary model costs 16,500 rupees against 18,500. We give both the same cost shares, so it
# embodies 2,626 × 16,500 / 18,500 = 2,342 MJ. The extra debt is only 284 MJ, and is repaid in 284 / 2,730 = 0.10
# years. `case.assuming` makes a copy of a case with an assumption changed.

# %%
extra = case.assuming(counterfactual="extra")
ordinary = embodied["energy"] * fridge["bau_price"] / fridge["bat_price"]
extra_times = {
    "ours": (embodied["energy"] - ordinary) / (saving * per_kwh["energy"]),
    "the package": lca.assess(extra).at["FR", "epbt_years"],
}
table(pd.Series(extra_times, name="EPBT (years)"), "The refrigerator, on the extra counterfactual")

# %% [markdown]
# **Predict.** Look back at the two prices of each technology in the sheet. Whose payback will the counterfactual
# change least, and why?
#
# In the next figure each step along the axis multiplies the time by ten. A dot in the blue band repays within the
# device's life.

# %%
gpbt = pd.DataFrame({"whole": assessed["gpbt_years"], "extra": lca.assess(extra)["gpbt_years"]})
lives = sheet["life_years"].rename(case.names)
plots.payback(
    gpbt.rename(case.names),
    lives,
    "The computer fails on the whole counterfactual; on the extra one, all nine repay",
    "GPBT (years)",
)

# %% [markdown]
# The tube light hardly moves, because an ordinary tube costs so little that nearly all of the efficient one is extra.
# The computer moves from 8.7 years, which is beyond its life of 6, to 1.3. So "efficient computers never repay" is not
# a fact about computers. It says that scrapping a working one for this small saving would add to emissions. Steering
# someone who is buying anyway would cut them.
#
# Neither counterfactual is the true one. Choose the one that fits the scheme:
#
# | The scheme | What would have happened | Use |
# |---|---|---|
# | Pays people to hand in a device that works | They keep the old one | `whole` |
# | Gives a discount in the shop | They buy an ordinary one | `extra` |
#
# A real scheme reaches both kinds of household, and many in between, whose old device had only a year or two left. The
# two figures then give a range. Whenever you quote a payback time, name its counterfactual.
#
# ## How far should we look?
#
# Two more choices remain: the scope, and the boundary. A wider scope raises the debt, since it counts more of what
# lies behind the materials. It also raises the repayment, since it counts more of what lies behind a kWh.
#
# **Predict.** Which of the two grows faster? Does payback get longer or shorter as the scope widens?


# %%
def paybacks(measure="gpbt_years", counterfactual="whole", assembly=False):
    chosen = case.assuming(counterfactual=counterfactual, assembly=assembly)
    times = lca.payback_times(chosen)[measure].rename(case.names)
    late = times.index[times["indirect"] > lives]
    verdict = ", ".join(late).lower() or "none"
    title = f"Not repaid in its life ({counterfactual} counterfactual, indirect scope): {verdict}"
    return plots.payback(times, lives, title, f"{measure[:4].upper()} (years)")


widgets.live(
    paybacks,
    measure={"GPBT": "gpbt_years", "EPBT": "epbt_years"},
    counterfactual=["whole", "extra"],
    assembly=[False, True],
)

# %% [markdown]
# Payback gets longer, and most of the step is from direct to indirect. Going from the power stations alone to all their
# suppliers took a kWh from 11.6 MJ to 12.08, and GHG is much the same, so the repayment barely grows. But the tree
# showed that only a third of the refrigerator's emissions are in tier 0, so its debt triples.
#
# In lesson 1, a *dollar* of utilities had a larger supply-chain effect than this. Most of that effect is utilities
# buying from each other. Our direct figure for a kWh includes it already, since it counts the fuel of every power
# station.
#
# Now turn on `assembly`, which counts the rest of the basic price as an order for electrical equipment. Every payback
# grows, and most of them roughly double. Then switch to `extra`, and see that all nine still repay.
#
# ## Exercises
#
# Unless an exercise says otherwise, use the indirect scope and the `whole` counterfactual.
#
# **2.1** Repeat the refrigerator's calculation for the air conditioner, `RAC`. How many kg CO2e does its BAT device
# embody?
#
# <details><summary>Hint 1</summary>
#
# First turn its price into an order on each sector. That took three steps.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Start from `sheet.loc["RAC"]`, which has its own cost shares. The multipliers that you need are `m.loc["ghg"]`.
#
# </details>

# %%
air_conditioner_kg = ...
check("2.1", air_conditioner_kg)

# %% [markdown]
# **2.2** Write the EPBT, in years, as a function of the primary MJ embodied, the kWh saved a year, and the primary MJ
# that a kWh avoids. For a device that saves nothing, it must return a value that makes `epbt(...) > life` true, however
# long the life.
#
# <details><summary>Hint 1</summary>
#
# The top and the bottom of the fraction must be in the same kind of energy.
#
# </details>
# <details><summary>Hint 2</summary>
#
# How long does it take to repay a debt with no repayments? NumPy writes infinity as `np.inf`.
#
# </details>


# %%
def epbt(embodied_mj, saving_kwh, mj_per_kwh):
    return ...


check("2.2", epbt)

# %% [markdown]
# **2.3** You are planning a process study of the ceiling fan, `CF`. What is the lowest tier at which you could stop,
# and still have 99% of its embodied GHG? The fan's orders are `lca.demand(case).loc["CF"]`.
#
# <details><summary>Hint 1</summary>
#
# Each tier's output is $A$ times the tier before, as in lesson 1. The intensities `e` turn output into emissions.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Keep a running total, and compare it with the whole, which the multipliers give. The orders themselves are tier 0.
#
# </details>

# %%
last_tier = ...
check("2.3", last_tier)

# %% [markdown]
# **2.4** The paper reports that every EPBT is below the device's life. Test that on our data with a wider boundary.
# Count assembly, which is the assumption `assembly=True`. Also count what suppliers import, as if it were made in
# India, which is `imports=True`. Which technologies fail? Give a set of codes, such as `{"TFL", "CF"}`.
#
# <details><summary>Hint 1</summary>
#
# `case.assuming` takes several assumptions at once.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `lca.assess` of the new case has the columns `epbt_years` and `life_years`.
#
# </details>

# %%
failing = ...
check("2.4", failing)

# %% [markdown]
# **2.5** An efficient lamp may outlast several ordinary ones. Write the payback time on the `extra` counterfactual,
# for devices with different lives. The first two arguments are the MJ embodied in one device of each kind. Count a
# part of an ordinary device where the lives do not divide evenly. If the efficient choice starts with no debt at all,
# return 0.
#
# <details><summary>Hint 1</summary>
#
# Suppose that the efficient lamp lasts 8 years and an ordinary one 2. What would the household have bought in those 8
# years?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Work out the number of ordinary devices, then the debt, then the time. `max` can stop a number from going negative.
#
# </details>


# %%
def extra_payback(bat_mj, bau_mj, bat_life, bau_life, avoided_mj_a_year):
    return ...


check("2.5", extra_payback)

# %% [markdown]
# **2.6** The computer's saving rests on assumed hours of use. What is the least that it must save, in kWh a year, to
# repay its embodied energy within its life? If you round, make sure that your figure is still enough.
#
# <details><summary>Hint 1</summary>
#
# Set the payback time equal to the life, and treat the saving as the unknown.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `assessed.loc["COM"]` has the embodied energy and the life. `per_kwh["energy"]` is what a kWh avoids.
#
# </details>

# %%
least_saving_kwh = ...
check("2.6", least_saving_kwh)

# %% [markdown]
# **2.7** Change the design. The refrigerator's maker moves a quarter of what it spends on `metals` to
# `rubber_plastics`, and changes nothing else. By how many kg CO2e does the embodied GHG fall?
#
# <details><summary>Hint 1</summary>
#
# One order shrinks and another grows by the same number of dollars. Plastics have suppliers too.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Change two entries in a `.copy()` of `f`, and compare what the old and the new orders embody.
#
# </details>

# %%
fall_in_kg = ...
check("2.7", fall_in_kg)

# %% [markdown]
# **Written question.** An official has seen that the computer does not repay within its life, and proposes to strike
# it from a scheme that gives discounts in shops. In about 150 words, say whether this lesson's evidence justifies
# that, and what you would measure before deciding.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# - A price and its cost shares turn a device into orders on sectors. Multipliers turn those into what it embodies.
# - Paths show where in the supply chain that arises, and how much a study misses by stopping early.
# - A saved kWh avoids the fuel behind it, which in India is more than three times its own energy.
# - Payback is what is embodied over what is avoided each year, with primary energy on both sides.
# - The `whole` counterfactual charges all of the new device. The `extra` one charges only what it adds.
#
# **What the method cannot tell.** It sees sectors and not products, and it holds the grid at its state in 2011. A
# quick payback says nothing about money: a device can repay its energy in a month and still be a poor use of a
# budget. And we gave each device one number, though we hardly know some of the inputs.
#
# **Read next.** Miller & Blair (2009), *Input-Output Analysis*, chapters 9 and 10, on energy and environmental
# accounts, and section 2.1 of the paper. Then the [primer on linear programs](02b_linear_programs.ipynb) shows how to
# choose under a budget, and [lesson 3](03_intervals.ipynb) replaces single numbers with ranges.
