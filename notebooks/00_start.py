# %% [markdown]
# # Which efficient appliances should a government subsidise?
#
# India's government has 1,466 million US dollars to help households buy efficient appliances, and eight kinds to choose
# from. Nobody knows exactly how much any of them saves. What should it pay for?
#
# **Choose Run ▸ Run All Cells** to bring this page to life. It is five minutes' reading, and you can skip the code.
#
# ## One budget, two good plans
#
# The minister could save as much electricity as possible. Or she could ease the hours when demand is highest, the
# **peak**, because those hours decide how many power stations must be built. These are not the same plan.

# %% jupyter={"source_hidden": true}
import pandas as pd
from eetportfolio import appraisal, datasets, plots, study
from eetportfolio.portfolio import Strategy

india = datasets.open_case("india_2024")
shares, totals = {}, {}
for plan, weight in {"Save the most\nelectricity": 1, "Cut the most\nfrom the peak": 0}.items():
    strategy = Strategy(return_weight=weight, pessimism=1)
    shares[plan] = study.solve(india, "peak", strategy).shares
    totals[plan] = appraisal.programme(india, shares[plan], strategy)
shares, totals = 100 * pd.DataFrame(shares).rename(india.names), pd.DataFrame(totals)
twh, mw = totals.loc["kwh_per_year"] / 1e9, totals.loc["peak_kw"] / 1e3

title = "The same money can save more electricity, or cut more from the peak, but not both"
alt = (
    f"The first plan saves {twh.iloc[0]:.1f} billion kWh a year and cuts {mw.iloc[0]:.0f} MW "
    f"from the peak. The second saves {twh.iloc[1]:.1f} billion kWh and cuts {mw.iloc[1]:.0f} MW."
)
layout = {"height": 2.9, "panels": 3, "sharey": True, "width_ratios": [2, 1, 1]}
with plots.sketch(title, alt, **layout) as (picture, (money, energy, peak)):
    spent = 0 * twh
    for name, share in shares[shares.sum(axis=1) > 0].iterrows():
        bars = money.barh(share.index, share, 0.6, left=spent, label=name)
        labels = [f"{each:.0f}%" if each > 5 else "" for each in share]
        money.bar_label(bars, labels, label_type="center")
        spent = spent + share
    energy.bar_label(energy.barh(twh.index, twh, 0.6, color="C7"), fmt=" %.1f")
    peak.bar_label(peak.barh(mw.index, mw, 0.6, color="C7"), fmt=" %.0f")
    money.set(title="Where the money goes", xlim=(0, 100), ylim=(1.5, -0.5))
    energy.set(title="Electricity saved\n(billion kWh a year)", xlim=(0, 1.3 * twh.max()))
    peak.set(title="Afternoon peak cut\n(megawatts)", xlim=(0, 1.3 * mw.max()))
    for axes in (money, energy, peak):
        axes.set_xticks([])
        axes.grid(False)
    picture.figure.legend(loc="outside lower center", ncols=4)
picture

# %% [markdown]
# Both plans give half the money to fans, which is the most that we let any one appliance have. The first replaces the
# last old light bulbs, which takes very little, buys solar water heaters, and gives the rest to air conditioners. The
# second gives up the bulbs and the heaters for more air conditioners, which run on hot afternoons. At our best guess of
# each saving, it cuts a quarter more from the peak, and saves less than half the electricity.
#
# > **Learn from the answer; do not spend on it.** The figures come from public sources, and gaps are filled with marked
# > assumptions. The solar heater's saving rests on one old claim. Its effect on the peak is unknown and counts as zero,
# > so part of this conflict is our ignorance.
#
# ## The course
#
# The lessons build this answer from nothing, by the method of Singh, Henriques & Martins (2019), who asked the question
# with data for 2011. Each has live controls and exercises that check themselves. You need a little matrix algebra and a
# little Python.
#
# | Lesson | The question |
# |---|---|
# | [1. Input-output multipliers](01_multipliers.ipynb) | What does one dollar of spending set in motion? |
# | [2. Life cycle and payback](02_payback.ipynb) | Does a refrigerator repay the energy that made it? |
# | [Primer: linear programs](02b_linear_programs.ipynb) | How does a computer find the best plan? |
# | [3. Interval programming](03_intervals.ipynb) | What can we promise when we know only ranges? |
# | [4. Young's minimax rule](04_minimax.ipynb) | Which plan holds up when things go wrong? |
# | [5. Strategies](05_strategies.ipynb) | How do the model's dials change what is funded? |
# | [6. Impacts](06_impacts.ipynb) | What does the money buy, and what happens to jobs? |
# | [7. How sure can we be?](07_robustness.ipynb) | Which choices survive our ignorance? |
# | [8. Replication](08_replication.ipynb) | Which of the paper's claims hold? |
# | [9. Your own case](09_your_case.ipynb) | What would your country, or your spreadsheet, choose? |
# | [10. Who pays and who gains](10_who_pays.ipynb) | Is it worth the money, and to whom? |
# | [11. India today](11_india_today.ipynb) | What does each of a minister's wishes cost? |
#
# The [glossary](glossary.ipynb) has every term and symbol, and worked answers are in the `solutions` folder. On Binder
# nothing is kept, so download what you want before you leave.
#
# *Source of the method:* Singh, Henriques & Martins (2019), A multiobjective optimization approach to support end-use
# energy efficiency policy design, *International Journal of Sustainable Energy Planning and Management* 23, 55-68,
# doi:10.5278/ijsepm.2408.
#
# ## Choose for yourself
#
# A **portfolio** is one way to share out the budget. We score it twice, for each dollar that the state spends. Its
# **return** is the electricity saved over the appliances' lives, in kilowatt-hours (kWh), with later years counting for
# less. Its **gain** is how well it serves a second aim. A score can be zero, as for bulbs, which are off in the
# afternoon. It can be negative, as for a stove that swaps gas for electricity.
#
# - **Case:** India today, or the nine appliances of 2011 that the paper studied, with our own data.
# - **Second aim:** what gain measures. It can be carbon or energy saved, after making the device; the peak cut; jobs;
#   or the country's net benefit in money.
# - **Weight on return:** how much return counts against gain. At 1 only return counts, and at 0 only gain.
# - **Pessimism:** savings and costs are known only as ranges. At 1 we plan for the bad end of each, and at 0 for the
#   good end. The scores follow it, so at 1 they are lower than the best guesses in the picture above. In the 2011 case
#   it also lowers the most that one appliance may get.
# - **State pays part of:** the subsidy covers part of the efficient model's whole price, or only part of what it costs
#   over an ordinary one.
# - **Pin** keeps a portfolio on the picture, in orange, to compare with the next.
#
# "Counterfactual: extra" means that each buyer would otherwise have bought an ordinary model. Lesson 2 explains it.
#
# Three things to try, in this order. Guess first each time.
#
# 1. **Press Pin, then slide the weight on return down to 0.** The large dot climbs the curve, and each point is named
#    by what changes there. The last step buys almost nothing for the peak. How much return does it cost?
# 2. **Make carbon the second aim.** Is there still a choice to make?
# 3. **Switch to 2011, and let the state pay part of the extra price.** Which appliance drops out?
#
# <details><summary>What you should see</summary>
#
# 1. The last step drops the light bulbs, and with them more than half of the return that was left.
# 2. No. What saves electricity saves carbon, so one portfolio is best on both.
# 3. The air conditioner gives way to the water heater, whose efficient model costs little more than an ordinary one.
#    How a subsidy is defined can matter more than any weight.
#
# </details>

# %%
from eetportfolio import widgets

widgets.explorer("india_2024", formulation="peak", strategy=Strategy(1, pessimism=1))
