# %% [markdown]
# # Solutions to lesson 9: your own case

# %%
from eetportfolio import datasets, lca, study
from eetportfolio.exercises import check

case = datasets.load_case()

# %% [markdown]
# **9.1** The economy sets both what is embodied and what is avoided. Brazil's metals carry much GHG and its kWh very
# little, so this is the slowest of the four countries.

# %%
in_brazil = lca.assess(datasets.load_case("brazil")).loc["FR"]
check("9.1", in_brazil["embodied_ghg_kg"] / in_brazil["avoided_ghg_kg_per_year"])

# %% [markdown]
# **9.2** A crore is ten million. A dollar is worth many rupees, so we divide by the rate.


# %%
def to_million_usd(crore, rate):
    million_rupees = crore * 10
    return million_rupees / rate


check("9.2", to_million_usd)

# %% [markdown]
# **9.3** The saving doubles, but the price and the uncertainty rise too, so a pessimist sees almost no improvement.

# %%
better = case.editing("CF", bat_kwh_per_year=31.5, bat_price=3200, saving_uncertainty=0.3)
check("9.3", study.candidates(better, "ghg").at["CF", "sir_low"])

# %% [markdown]
# **9.4** What is embodied and what is avoided are both straight lines in the grid factor, and so is their difference.
# It starts below zero, because furnaces burn their own fuel however clean the grid is. Each unit of grid factor adds
# `surplus(1) - surplus(0)`, so we ask how many units fill the gap.


# %%
def surplus(grid_factor):
    row = lca.assess(case.assuming(grid_factor=grid_factor)).loc["WM"]
    return row["avoided_ghg_kg_per_year"] * row["life_years"] - row["embodied_ghg_kg"]


check("9.4", -surplus(0) / (surplus(1) - surplus(0)))

# %% [markdown]
# **9.5** Each kind of energy has its own saving and its own factor. A negative saving needs no special treatment.


# %%
def avoided_a_year(bau_kwh, bat_kwh, bau_mj, bat_mj, kg_for_a_kwh, kg_for_a_mj):
    electricity_saved = bau_kwh - bat_kwh
    fuel_saved = bau_mj - bat_mj
    return electricity_saved * kg_for_a_kwh + fuel_saved * kg_for_a_mj


check("9.5", avoided_a_year)

# %% [markdown]
# **9.6** The row that fails to add up names the seller, and the column that fails names the buyer. The gap is what the
# cell lacks.


# %%
def find_the_slip(Z, f, primary, output):
    row_gaps = output - Z.sum(axis=1) - f
    column_gaps = output - Z.sum(axis=0) - primary
    row, column = abs(row_gaps).argmax(), abs(column_gaps).argmax()
    return row, column, Z[row, column] + row_gaps[row]


check("9.6", find_the_slip)

# %% [markdown]
# **Written question.** Every project differs. Here is a covering note for the lesson's own case. It would lose the
# marks for sources, since five of its devices are made up.
#
# > I recommend giving half of the budget to LED lamps and half to set-top boxes. That would fund about 115 million
# > lamps and 27 million boxes. I used the `whole` counterfactual, which charges each device with all of its making. The
# > choice is the same on `extra`.
# >
# > The table is India's for 2011, with domestic flows, in crore rupees at 46.58 to the dollar. Its rows and columns add
# > up to within rounding. It implies value added of about 1.8 trillion USD, and 0.085 USD and 0.97 kg for a kWh. I
# > would compare those with the national accounts and the power ministry's figures.
# >
# > The induction stove is not funded. It avoids 339 kg a year from gas, and adds 1,079 kg from electricity. It would
# > start to help only if a kWh emitted less than 0.32 kg. That is no verdict on clean cooking, whose benefits to health
# > are not counted.
# >
# > I trust least the set-top box's saving of 53 kWh a year. At 20 kWh, the air cooler takes its place. I also
# > have no figure for its market, and would cap its share once I had one.
#
# **Marking guide.** Out of 20. To repeat a student's work, give their `results.xlsx` to `eetportfolio report` as its
# `--case`.
#
# | Marks | For |
# |---|---|
# | 4 | The workbook gives the same portfolio again, and holds the student's own economy, sheet and budget |
# | 4 | The table's year, money and kind of flows are stated, and `check`'s figures are compared with a source |
# | 4 | Each row has a source and a price year, and what is assumed is marked as assumed |
# | 3 | The fuel switch is explained by both of its terms, with the kg for a kWh at which it breaks even |
# | 2 | The counterfactual is named, and suits the programme |
# | 3 | The weakest input is varied, and the note says whether the recommendation changes |
