# %% [markdown]
# # Solutions to lesson 1: input-output multipliers

# %%
import numpy as np
import pandas as pd
from eetportfolio import datasets
from eetportfolio.display import table
from eetportfolio.exercises import check

india = datasets.load_economy("india")

# %% [markdown]
# **1.1** Output is $X = Lf$. By hand, the farm makes 1.254 × 600 + 0.330 × 1,500, and the mill
# 0.264 × 600 + 1.122 × 1,500. Both make more than their final demand, since each also supplies inputs.

# %%
A = np.array([[0.15, 0.25], [0.20, 0.05]])
L = np.linalg.inv(np.eye(2) - A)
check("1.1", L @ [600, 1500])

# %% [markdown]
# **1.2** Intensities are a row, so they stand on the left of $L$. For a table with thousands of sectors it is quicker
# not to invert, and to call `np.linalg.solve((np.eye(len(A)) - A).T, e)`, which gives the same numbers.


# %%
def type_1(A, e):
    L = np.linalg.inv(np.eye(len(A)) - A)
    return e @ L


check("1.2", type_1)

# %% [markdown]
# **1.3** Add households as a nineteenth sector. Type II is then Type I of the larger matrix. Households get an
# intensity of 0, because their jobs are already counted in the sectors that employ them.

# %%
households = india.closure("labour_income")
A_star = india.coefficients().copy()
A_star["households"] = households["consumption"]
A_star.loc["households"] = [*households["income"], 0]
e_star = np.append(india.intensities.loc["jobs"], 0)

thousands = pd.Series(type_1(A_star.to_numpy(), e_star), A_star.columns)
check("1.3", 1000 * thousands["construction"])

# %% [markdown]
# **1.4** It is trade, which is shops, hotels and restaurants. Hesitate before you send that advice. Nobody can order
# more retailing without ordering the goods on the shelves, and many jobs for each dollar also means little pay for
# each job.

# %%
m = india.multipliers("indirect")
jobs_per_tonne = m.loc["jobs"] / m.loc["ghg"]
table(jobs_per_tonne.nlargest(3).rename("jobs for each tonne of CO2e"))

# %%
check("1.4", jobs_per_tonne.idxmax())

# %% [markdown]
# **1.5** A sector's output is the sum of its row and its final demand. Each column is then divided by the output of
# the sector that buys.


# %%
def recipes(Z, f):
    output = Z.sum(axis=1) + f
    return Z / output


check("1.5", recipes)

# %% [markdown]
# **1.6** Only $e$ changes. The multiplier falls by about a fifth, though nothing has changed in the factories that make
# the equipment. It does not halve, because steelworks and others burn their own fuel.

# %%
e = india.intensities.loc["ghg"].copy()
e["utilities"] = e["utilities"] / 2
cleaner = pd.Series(type_1(india.coefficients().to_numpy(), e.to_numpy()), india.sectors)
check("1.6", 1000 * cleaner["electrical"])

# %% [markdown]
# **1.7** A dollar of wages buys $c$, which calls for the output $Lc$, which pays the wages $wLc$. For the farm and the
# mill that fraction is 6.60 / 37.95 = 0.174. The laps are then $1 + wLc + (wLc)^2 + \dots = 1 / (1 - wLc)$. You may
# know this as the Keynesian multiplier. It is also the corner entry of the Leontief inverse with households.


# %%
def all_wages(A, w, c):
    L = np.linalg.inv(np.eye(len(A)) - A)
    comes_back = w @ L @ c
    return 1 / (1 - comes_back)


check("1.7", all_wages)

# %% [markdown]
# **Written question.** One good answer:
#
# > The two numbers do not describe the same thing. The 301 jobs count the factories, all their suppliers, and the
# > spending of everyone's wages, under the most generous of three ways to treat that spending. The other two give 242
# > and 164. The 43 tonnes count the factories alone. On the basis that gives 301 jobs, the emissions are about 1,900
# > tonnes; on the basis that gives 43 tonnes, there are 22 jobs.
# >
# > "Create" and "new" also claim too much. Each job is a year's work, which may go to someone already employed, and
# > the same money spent elsewhere would have sustained jobs too. The data are averages for 2011.
# >
# > I would sign this: "On 2011 data, a million dollars of electrical equipment sustains about 94 years of work in
# > India's factories and their suppliers, and causes about 1,000 tonnes of emissions there."
#
# **Marking guide.** Ten marks.
#
# | Marks | For |
# |---|---|
# | 2 | Tracing 301 to the induced scope with the labour-income closure, and 43 to the direct scope |
# | 2 | Saying that the scopes must match, with a pair of numbers that do |
# | 2 | Saying that the closure is a choice, with the range that it gives |
# | 2 | One sound objection to "create" or "new": a year's work, people already employed, or other uses of the money |
# | 2 | A sentence that names its scope in plain words, and claims no more precision than the data have |
