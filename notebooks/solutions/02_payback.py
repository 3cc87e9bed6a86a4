# %% [markdown]
# # Solutions to lesson 2: life cycle and payback

# %%
import numpy as np
import pandas as pd
from eetportfolio import datasets, lca, leontief
from eetportfolio.display import table
from eetportfolio.exercises import check

case = datasets.load_case()
india, sheet = case.economy, case.technologies
m = india.multipliers("indirect")

# %% [markdown]
# **2.1** Convert the price to dollars, strip out taxes and margins, and split the rest by the air conditioner's own
# cost shares. Then apply the multipliers.

# %%
row = sheet.loc["RAC"]
basic_price = 0.7 * row["bat_price"] / row["currency_per_usd"]
cost_shares = pd.Series({j: row.get(f"share_{j}", 0.0) for j in india.sectors})
check("2.1", m.loc["ghg"] @ (basic_price * cost_shares))

# %% [markdown]
# **2.2** Turn the saving into primary MJ before dividing. With no saving, the debt is never repaid. Returning 0 would
# rank the worst device as the best.


# %%
def epbt(embodied_mj, saving_kwh, mj_per_kwh):
    if saving_kwh <= 0:
        return np.inf
    return embodied_mj / (saving_kwh * mj_per_kwh)


check("2.2", epbt)

# %% [markdown]
# **2.3** Add up the tiers, and find the first at which the running total reaches 99% of the whole. `leontief.tiers`
# does the repeated multiplying by $A$.

# %%
orders = lca.demand(case).loc["CF"]
by_tier = leontief.tiers(india.coefficients(), orders, depth=9) @ india.intensities.loc["ghg"]
covered = 100 * by_tier.cumsum() / (m.loc["ghg"] @ orders)
table(covered.rename("% of the GHG counted so far"), digits=4)

# %%
check("2.3", covered[covered >= 99].index[0])

# %% [markdown]
# **2.4** The computer and the washing machine fail. Both have assumed hours of use, so this is weak evidence against
# the paper's statement. It also needs the `whole` counterfactual: on `extra`, all nine repay even with this boundary.

# %%
wide = lca.assess(case.assuming(assembly=True, imports=True))
failing = wide[wide["epbt_years"] > wide["life_years"]]
table(failing[["epbt_years", "life_years"]])

# %%
check("2.4", set(failing.index))

# %% [markdown]
# **2.5** Over one efficient device's life, the household would have bought `bat_life / bau_life` ordinary ones. If
# those embody more than the efficient one does, there is no debt to repay. The package follows the same rule when a
# sheet has a column `bau_life_years`.


# %%
def extra_payback(bat_mj, bau_mj, bat_life, bau_life, avoided_mj_a_year):
    ordinary_devices = bat_life / bau_life
    debt = bat_mj - ordinary_devices * bau_mj
    return max(debt, 0) / avoided_mj_a_year


check("2.5", extra_payback)

# %% [markdown]
# **2.6** It just repays when the saving, times what a kWh avoids, times the life, equals the embodied energy. That
# takes about 43% more than the sheet's 32.1 kWh. The sheet itself allows that the saving may be 45% higher, so the
# data cannot settle whether the computer repays.

# %%
computer = lca.assess(case).loc["COM"]
mj_per_kwh = lca.avoided(case)["energy"]
least_saving = computer["embodied_energy_mj"] / (computer["life_years"] * mj_per_kwh)
check("2.6", least_saving)

# %% [markdown]
# **2.7** The fall is the money moved, times the difference between the two multipliers. Take it as a rough guide. The
# table knows dollars and not kilograms, so it cannot say whether that much plastic would do the metal's job.

# %%
moved = lca.demand(case).at["FR", "metals"] / 4
check("2.7", moved * (m.at["ghg", "metals"] - m.at["ghg", "rubber_plastics"]))

# %% [markdown]
# **Written question.** One good answer:
#
# > This evidence does not justify it. The failure, a GHG payback of 8.7 years against a life of 6, charges the whole
# > computer to the scheme, as if each buyer scrapped one that worked. A discount in a shop mostly reaches people who
# > are buying anyway. On that counterfactual the payback is 1.3 years.
# >
# > Even the first figure is weak. The hours of use are assumed, and a saving about 45% higher would pass. Our estimate
# > of what the computer embodies comes from its price, and is more than half as large again as ADEME's.
# >
# > I would first ask buyers what they would have done without the discount, and meter the hours in a sample of homes.
# >
# > None of this shows that computers deserve the money. They may repay their carbon and still save far less for each
# > rupee than tube lights do. That would be a sound reason to strike them, and it needs a comparison of costs.
#
# **Marking guide.** Ten marks. Either recommendation can earn them all.
#
# | Marks | For |
# |---|---|
# | 3 | Seeing that the failure is on `whole`, and that a discount in a shop is nearer to `extra` |
# | 2 | Giving both payback times, beside the life |
# | 2 | Naming a weak input, such as the hours of use or the embodied estimate, and which way it could move the result |
# | 2 | Proposing a measurement that could change the decision |
# | 1 | Keeping "it repays" apart from "it is the best use of the budget" |
