# %% [markdown]
# # 1. Input-output multipliers
#
# **If we spend a million dollars on electrical equipment, how many jobs and how much carbon come with it?**
#
# The factory that gets the order is only the start. It buys steel, the steelworks buys power, and the power station
# buys coal. All of them pay wages, and the wages are spent in turn. A minister who counts the factory alone will miss
# most of the jobs and nearly all of the carbon.
#
# After this lesson you can read an input-output table, follow an order through every supplier, and say how much of a
# headline multiplier is data and how much is the analyst's choice. You need to know how a matrix multiplies a vector,
# and a little Python. Allow 60 minutes, and as long again for the exercises.
#
# Run each cell with Shift+Enter, or all at once from the Run menu. Every term and symbol is in the
# [glossary](glossary.ipynb), which you can keep open beside the lesson.

# %%
import numpy as np
import pandas as pd
from eetportfolio import datasets, diagrams, leontief, plots, widgets
from eetportfolio.display import table
from eetportfolio.exercises import check

diagrams.method_map(1)

# %% [markdown]
# ## An economy of two sectors
#
# A **sector** is a group of firms that make much the same thing. We begin with an economy that has only two, a farm
# that grows grain and a mill that makes flour, so that you can check every step with a pencil. The sales are from an
# example in Miller & Blair's textbook, and are in US dollars (USD).
#
# In one year the farm grows 1,000 USD of grain. It uses 150 itself, as seed, and sells 500 to the mill. The other 350
# goes to **final demand**: buyers who do not turn it into something else for sale. They are households, the
# government, firms that are investing, and customers abroad. The whole 1,000 is the farm's **output**.

# %%
sectors = ["farm", "mill"]
Z = pd.DataFrame([[150, 500], [200, 100]], index=sectors, columns=sectors)
final_demand = pd.Series({"farm": 350, "mill": 1700})
diagrams.flows(Z, final_demand)

# %% [markdown]
# An **input-output table** holds the same six arrows as rows and columns. A row is a seller, and a column is a buyer.
# Find the arrow from the farm to the mill, and then find its 500 in the table.

# %%
output = Z.sum(axis=1) + final_demand  # each row adds up to that sector's output
sales = Z.copy()
sales["final demand"] = final_demand
sales["output"] = output
table(sales, "Sales in USD, from the row to the column")

# %% [markdown]
# ## A column is a recipe
#
# Read down the mill's column. To make 2,000 USD of flour, it bought 500 from the farm and 100 from itself. So each
# dollar of flour took
#
# - 500 / 2,000 = 0.25 USD of grain, and
# - 100 / 2,000 = 0.05 USD of flour.
#
# The other 0.70 went on wages, profit, taxes and imports. Do the same for the farm: a dollar of grain takes
# 150 / 1,000 = 0.15 of grain and 200 / 1,000 = 0.20 of flour, perhaps as feed for the oxen.
#
# These four numbers are the **technical coefficients**. Write $z_{jk}$ for what sector $j$ sells to sector $k$, and
# $X_k$ for the output of $k$. Then
#
# $$a_{jk} = \frac{z_{jk}}{X_k} ,$$
#
# and the matrix of them is $A$. We divide by the output of the *buyer*, since the recipe is the buyer's.

# %%
A = Z / output  # pandas divides each column by the entry of the same name
table(A, "The matrix A: USD bought from the row, for each USD made by the column")

# %% [markdown]
# The method makes one large assumption, which is that **the recipes stay fixed**. Twice the flour takes twice the
# grain, at the same prices.
#
# ## Following one order
#
# A customer orders another 100 USD of flour. We follow the order in rounds, which are called **tiers**.
#
# | Tier | What is made | Farm | Mill |
# |---|---|---|---|
# | 0 | the order itself | 0 | 100 |
# | 1 | the inputs for tier 0 | 0.25 × 100 = **25** | 0.05 × 100 = **5** |
# | 2 | the inputs for tier 1 | 0.15 × 25 + 0.25 × 5 = **5** | 0.20 × 25 + 0.05 × 5 = **5.25** |
#
# Look at tier 2. The 25 of grain is made by the farm's recipe, and the 5 of flour by the mill's. We add up what the
# two recipes need from each seller. That is exactly what multiplying by a matrix does, so each tier is $A$ times the
# tier before. In Python, `@` multiplies matrices.
#
# **Predict.** Every tier calls for another, without end. Is the total infinite? If not, roughly how much grain do you
# expect in all?

# %%
f = pd.Series({"farm": 0.0, "mill": 100.0})  # the order: a new final demand
tiers = [f]
for _ in range(7):
    tiers.append(A @ tiers[-1])
so_far = pd.DataFrame(tiers).cumsum()

farm_total, mill_total = so_far.iloc[-1]
plots.lines(
    so_far,
    "The output for the order of flour, added up tier by tier",
    "Last tier counted",
    "Output so far (USD)",
    points={f"{farm_total:.1f}": (7, farm_total), f"{mill_total:.1f}": (7, mill_total)},
)

# %% [markdown]
# Each tier adds less than the one before, and the totals settle at 33.0 of grain and 112.2 of flour. They settle
# because only part of each dollar is passed on to a supplier. The rest leaks out of the chain as wages, profit,
# taxes and imports.
#
# ## Every tier at once
#
# We can get there without adding up tiers. Whatever is made must cover two things: the inputs used in making it,
# and the order.
#
# With a single sector that uses 0.2 of its own product for each dollar made, an order of 100 needs an output $X$ with
# $X = 0.2 X + 100$. So $0.8 X = 100$, and $X = 125$. The tiers give the same: 100 + 20 + 4 + 0.8 + ... = 125.
#
# With several sectors, the output $X$ and the final demand $f$ are columns of numbers, and the steps are the same:
#
# $$X = A X + f \quad\Rightarrow\quad (I - A)\,X = f \quad\Rightarrow\quad X = (I - A)^{-1} f = L f .$$
#
# Here $I$ is the identity matrix, which plays the part of 1, and taking the inverse plays the part of dividing. The
# matrix $L$ is the **Leontief inverse**, after the economist who devised the method. It is also the sum of the tiers.
# Tier 0 is $f$, tier 1 is $Af$, and tier 2 is $A$ times that, or $A^2 f$. So $L = I + A + A^2 + \dots$

# %%
L = pd.DataFrame(np.linalg.inv(np.eye(2) - A), index=sectors, columns=sectors)
table(L, "The Leontief inverse: output of the row, for each USD ordered from the column", digits=4)

# %% [markdown]
# Read down the mill's column. A dollar of flour calls for 0.330 of grain and 1.122 of flour in all, so our order of
# 100 calls for the 33.0 and 112.2 that we found. The column's sum, 1.452, is the mill's **output multiplier**.
#
# The tiers die out only if the economy is **productive**, which means that it can make more than it uses up. If a
# dollar of grain took 1.2 of grain as seed, the formula would give a negative output. The package refuses such a
# table.
#
# ## From output to carbon, or to anything else
#
# A minister rarely cares about output for its own sake. Suppose that the farm emits 2 kg of greenhouse gas for each
# dollar of its output, and the mill 0.5 kg. Amounts per dollar of a sector's own output are called **intensities**.
# We know what each sector makes for our order, so we know what each emits:
#
# $$\underbrace{2 \times 33.0}_{\text{at the farm}} + \underbrace{0.5 \times 112.2}_{\text{at the mill}}
# = 66.0 + 56.1 = 122.1 \text{ kg} .$$

# %%
e = pd.Series({"farm": 2.0, "mill": 0.5})  # kg for each USD of output
emitted = pd.DataFrame({"counting the order alone": e * f, "counting every tier": e * (L @ f)})
plots.bars(
    emitted.T.add_prefix("emitted at the "),
    "More than half of the flour's emissions are at the farm",
    "kg for an order of 100 USD of flour",
    stacked=True,
)

# %% [markdown]
# That is 1.221 kg for each dollar ordered, against the 0.5 that the mill would report. The total for each dollar of
# final demand is the **Type I multiplier**. We found it by multiplying the intensities into the mill's column of $L$.
# Write the intensities as a row $e$, and one product does that for every column:
#
# $$m = e\,L .$$
#
# Mind the side. An order is a column, and stands on the right: $Lf$. Intensities are a row, and stand on the left:
# $eL$. The other way round, `L @ e`, runs without an error and gives believable but wrong numbers.
#
# The package's `leontief.multipliers` takes a table with a row for each thing that is counted. Such a row is called an
# **account**. You can read the code of any function by running its name with two question marks, as in
# `leontief.multipliers??`.

# %%
accounts = pd.DataFrame({"emissions": e}).T
type_1_both_ways = pd.DataFrame(
    {"ours, e @ L": e @ L, "the package": leontief.multipliers(A, accounts).loc["emissions"]}
)
table(type_1_both_ways, "Type I multipliers, in kg for each USD ordered", digits=4)

# %% [markdown]
# ## Workers spend their wages
#
# So far wages have been a leak. But workers buy bread, and that is a new order. Multipliers that follow it are called
# **Type II**, and they need two more facts.
#
# - **Wages.** The farm pays 0.30 in wages for each dollar of output, and the mill 0.25. Call this row $w$.
# - **Purchases.** Of each dollar of income, households spend 0.05 at the farm and 0.40 at the mill. Call this column
#   $c$. The other 0.55 leaks away, as savings, taxes and imports.

# %%
w = pd.Series({"farm": 0.30, "mill": 0.25})
c = pd.Series({"farm": 0.05, "mill": 0.40})
diagrams.household_loop(w, c)

# %% [markdown]
# In this diagram the arrows follow the money. Go once round the loop, one **lap**, with our order of flour.
#
# 1. The order called for 33.0 of grain and 112.2 of flour. The wages on those are 0.30 × 33.0 + 0.25 × 112.2 = 37.95.
# 2. Households spend 0.05 × 37.95 = 1.90 at the farm, and 0.40 × 37.95 = 15.18 at the mill.
# 3. That is a new final demand, so we multiply it by $L$. It calls for 7.39 of grain and 17.54 of flour.
# 4. The wages on *those* are 0.30 × 7.39 + 0.25 × 17.54 = 6.60, and round we go again.

# %%
order, laps = f, {}
for lap in range(12):
    made = L @ order
    wages = w @ made
    laps[f"lap {lap}"] = {"farm": made["farm"], "mill": made["mill"], "wages": wages}
    order = c * wages
laps = pd.DataFrame(laps).T
laps.loc["all 12 laps"] = laps.sum()
table(laps.iloc[[0, 1, 2, 3, -1]], "Output and wages on each lap, in USD", digits=4)

# %% [markdown]
# The laps die out as the tiers did, and for the same reason: something leaks each time. So the same shortcut works.
# Treat households as a third sector, which sells labour and whose recipe is its shopping list. That adds one row and
# one column to $A$:
#
# $$A^* = \begin{pmatrix} A & c \\ w & 0 \end{pmatrix}
# = \left(\begin{array}{cc|c} 0.15 & 0.25 & 0.05 \\ 0.20 & 0.05 & 0.40 \\ \hline 0.30 & 0.25 & 0
# \end{array}\right) .$$
#
# The 0 in the corner says that households do not employ each other. The Leontief inverse of this larger matrix adds
# up all the tiers of all the laps. Compare its `mill` column with the last row of the table above.

# %%
A_star = A.copy()
A_star["households"] = c  # a new column: what households buy
A_star.loc["households"] = [*w, 0]  # a new row: the labour that each sector buys
L_star = pd.DataFrame(np.linalg.inv(np.eye(3) - A_star), A_star.index, A_star.columns)
table(100 * L_star, "With households: USD from the row, for 100 ordered from the column", digits=4)

# %% [markdown]
# Emissions follow as before: 2 × 41.95 + 0.5 × 133.4 = 150.6 kg, or 1.506 for each dollar. That is the **Type II
# multiplier**. In symbols it is $e^* (I - A^*)^{-1}$, where $e^*$ is $e$ with a 0 added for households, since we count
# only what firms emit. The result has three entries. We keep the first two, because nobody orders a household.

# %%
e_star = pd.Series([*e, 0], A_star.index)
ours = (e_star @ L_star)[sectors]
packaged = leontief.multipliers(A, accounts, income=w, consumption=c).loc["emissions"]
type_2_both_ways = pd.DataFrame({"ours": ours, "the package": packaged})
table(type_2_both_ways, "Type II multipliers, in kg for each USD ordered", digits=4)

# %% [markdown]
# We have now given three answers to "what does a dollar of flour emit?" They differ in how far they look, which is
# called the **scope**. Each scope is a running total, and includes the one before.
#
# | Scope | It counts | Also called | kg for a dollar of flour | The step up is the |
# |---|---|---|---|---|
# | **direct** | the sector that gets the order | intensity | 0.5 | |
# | **indirect** | that, and all its suppliers | Type I | 1.221 | supply-chain effect |
# | **induced** | those, and the spending of wages | Type II | 1.506 | wage-spending effect |
#
# The direct scope is tier 0 alone. The flour that the mill buys from itself is in later tiers, so it counts in the
# supply-chain effect. Many reports use "indirect" and "induced" for the steps alone. When you read one, check which it
# means.
#
# ## India in 2011
#
# Nothing changes for a real economy but the size of the matrix. India's table comes from the World Input-Output
# Database, grouped into 18 sectors so that it fits in one picture. It holds only what Indian firms sell, so an
# imported part is a leak. Here is its matrix $A$. As before, each column is a recipe.

# %%
india = datasets.load_economy("india")
plots.heatmap(
    india.coefficients(),
    "Most links are weak; the strongest is food's purchases from agriculture",
    "USD for each USD of output",
    rows="Seller",
    columns="Buyer",
)

# %% [markdown]
# Look for three patterns. Several cells on the diagonal are dark, because a broad sector buys from itself. The
# rows for trade, transport and services are shaded nearly all the way across, because everyone needs them. And the
# metals row darkens under machinery and electrical, the sectors that make appliances. That link will carry much of
# the next lesson.
#
# We can now answer the minister. The table has an account for jobs, and one for **greenhouse gas** (GHG). GHG is
# measured in **CO2e**, the weight of carbon dioxide that would warm the planet as much, and "carbon" is our short word
# for it. A "job" is one person's work for one year. `india.multipliers(scope)` gives thousands of jobs and thousands of
# tonnes for each million USD, so we multiply by 1,000. Its rows are accounts and its columns are sectors.
# `india.intensities` is laid out in the same way, in the same units.

# %%
scopes = ["direct", "indirect", "induced"]
electrical = pd.DataFrame({scope: india.multipliers(scope)["electrical"] for scope in scopes})
answer = 1000 * electrical.loc[["jobs", "ghg"]].rename({"ghg": "tonnes of CO2e"})
table(answer, "What comes with a million USD of electrical equipment", digits=2)

# %% [markdown]
# So the order employs 22 people in its own factories, and emits 43 tonnes there. With the suppliers, it is 94 jobs
# and 1,027 tonnes. With the spending of wages, it is 242 jobs and 1,658 tonnes. Always take both numbers from the same
# column. A brochure that sets the 242 jobs beside the 1,027 tonnes counts the workers' shopping when it is welcome, and
# ignores it when it is not.
#
# **Predict.** For jobs, the biggest step was the spending of wages. For carbon it was the supply chain. Which step
# will be biggest for the carbon of `utilities`, which is mostly power stations? We look at jobs first.

# %%
makers = ["metals", "machinery", "electrical", "utilities"]


def steps(account, closure="spending"):
    direct = 1000 * india.multipliers("direct").loc[account, makers]
    indirect = 1000 * india.multipliers("indirect").loc[account, makers]
    induced = 1000 * india.multipliers("induced", closure=closure).loc[account, makers]
    return pd.DataFrame(
        {
            "the sector itself": direct,
            "supply-chain effect": indirect - direct,
            "wage-spending effect": induced - indirect,
        }
    )


title = "In all four sectors, more than half of the jobs come from the spending of wages"
plots.bars(steps("jobs"), title, "Jobs for a million USD", stacked=True)

# %%
title = "Power stations emit their own carbon; equipment makers buy theirs in"
plots.bars(steps("ghg"), title, "Tonnes of CO2e for a million USD", stacked=True)

# %% [markdown]
# For utilities, the biggest part is the sector's own emissions, since the coal is burnt at the power station. For the
# makers of equipment, that part is almost too thin to see.
#
# Now look back at the jobs. The wage-spending effect is so large because much of a wage is spent on food, and Indian
# agriculture employs more people for each dollar than any other sector. About two thirds of the jobs in that effect are
# on farms.
#
# ## A choice that the data cannot make
#
# In the small economy we simply handed you the column $c$. For India we must work it out, by dividing what households
# buy from each sector by their income. But the table does not say what their income is. The number that we divide by
# is called the **closure**, since it closes the loop.
#
# Suppose that households buy 60 USD of flour and spend 100 in all, in a country where wages are 75, and wages plus
# profits are 150. Wages plus profits are called **value added**. We could divide by any of the three. Dividing by 75
# has households spend 100 / 75 = 1.33 in all for each dollar of wages. Dividing by 100 has them spend 1.00, and
# dividing by 150 only 0.67.
#
# | Closure | Flour for each dollar of wages | What it assumes |
# |---|---|---|
# | `labour_income` | 60 / 75 = 0.8 | Wages pay for all the shopping, though in truth profits pay for some |
# | `spending`, our default | 60 / 100 = 0.6 | Each extra dollar of wages is spent in full |
# | `value_added` | 60 / 150 = 0.4 | Wages are saved and taxed as heavily as income in general |
#
# **Predict.** Does the choice matter as much for carbon as for jobs? The figure starts with jobs. Decide, and then
# press Carbon.

# %%
closures = ["value_added", "spending", "labour_income"]
units = {"jobs": "Jobs for a million USD", "ghg": "Tonnes of CO2e for a million USD"}


def three_closures(account="jobs", sector="electrical"):
    parts = pd.DataFrame({each: steps(account, each).loc[sector] for each in closures}).T
    totals = parts.sum(axis=1)
    gap = totals.max() / totals.min() - 1
    title = (
        f"The same data, three closures: for {sector}, the highest is {gap:.0%} above the lowest"
    )
    return plots.bars(parts, title, units[account], stacked=True)


widgets.live(three_closures, account={"Jobs": "jobs", "Carbon": "ghg"}, sector=makers)

# %% [markdown]
# The smaller the divisor, the more of each wage goes round again, so the labour-income closure gives the largest
# multipliers. The same order sustains anything from 164 to 301 jobs, and the first two steps do not move. Carbon
# is less affected, because the spending of wages is a smaller part of it. When a report quotes a Type II multiplier,
# ask for its closure. This course uses the indirect scope unless it says otherwise.
#
# ## Exercises
#
# Replace each `...` and run the cell. The check answers at once, and often names what went wrong. Give at least three
# significant figures. Try before you open a hint, and open the second only if the first is not enough.
#
# **1.1** Final demand in the two-sector economy changes to 600 from the farm and 1,500 from the mill. What must each
# produce? Give the two outputs in USD, farm first.
#
# <details><summary>Hint 1</summary>
#
# Each sector must cover its own final demand, and also every tier of inputs for both orders.
#
# </details>
# <details><summary>Hint 2</summary>
#
# One matrix above adds up all the tiers. Decide on which side of it an order stands, and use `@`.
#
# </details>

# %%
new_output = ...
check("1.1", new_output)

# %% [markdown]
# **1.2** Write `type_1(A, e)`. It takes a NumPy matrix of coefficients, of any size, and a vector of intensities, and
# returns the vector of Type I multipliers.
#
# <details><summary>Hint 1</summary>
#
# The `L` above belongs to the farm and the mill. Your function must work out its own, from the `A` that it is given.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `np.eye(len(A))` is an identity matrix of the right size. Try your function on the farm and the mill, whose
# multipliers you know.
#
# </details>


# %%
def type_1(A, e):
    return ...


check("1.2", type_1)

# %% [markdown]
# **1.3** Build Type II yourself, for India, with the `labour_income` closure. How many jobs come with a million USD of
# final demand for `construction`? You will need `india.coefficients()` and `india.intensities.loc["jobs"]`, which is
# in thousands of jobs for each million USD. `india.closure("labour_income")` is a dict that holds $w$ under `"income"`
# and $c$ under `"consumption"`.
#
# <details><summary>Hint 1</summary>
#
# Follow the steps for the farm and the mill: add a column and a row for households, then invert.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The larger matrix has 19 rows, so the intensities need a nineteenth entry. Look at the units last.
#
# </details>

# %%
jobs_per_million = ...
check("1.3", jobs_per_million)

# %% [markdown]
# **1.4** A minister wants the most jobs for each tonne of greenhouse gas. Which of India's sectors do the Type I
# multipliers recommend? Give its name, in quotes.
#
# <details><summary>Hint 1</summary>
#
# Both multipliers are per dollar, so in their ratio the dollars cancel.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `india.multipliers("indirect")` has the rows `"jobs"` and `"ghg"`. A Series's `idxmax()` names its largest entry.
#
# </details>

# %%
best_sector = ...
check("1.4", best_sector)

# %% [markdown]
# **1.5** A statistics office sends you the sales between sectors, `Z`, and each sector's final demand, `f`, as NumPy
# arrays. It has left out the outputs. Write `recipes(Z, f)`, which returns the matrix of technical coefficients.
#
# <details><summary>Hint 1</summary>
#
# Everything that a sector makes is sold to someone. Then ask whose output each sale should be divided by.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `Z.sum(axis=1)` adds along the rows. Dividing a NumPy matrix by a vector divides each column by its own entry.
#
# </details>


# %%
def recipes(Z, f):
    return ...


check("1.5", recipes)

# %% [markdown]
# **1.6** Change the model. India cleans up its power stations, so that the GHG intensity of `utilities` halves. No
# recipe changes, and no other intensity. How many tonnes of CO2e now come with a million USD of `electrical`, at the
# indirect scope?
#
# <details><summary>Hint 1</summary>
#
# The factories' own emissions stay the same. What changes is the power used in every tier behind them.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Take a `.copy()` of `india.intensities.loc["ghg"]`, change one entry, and work out the multipliers again.
#
# </details>

# %%
tonnes_with_cleaner_power = ...
check("1.6", tonnes_with_cleaner_power)

# %% [markdown]
# **1.7** In the table of laps, each lap's wages are the same fraction of the lap before. Write `all_wages(A, w, c)`,
# which returns the wages paid over all the laps for each dollar of wages in lap 0, that dollar included. The
# arguments are NumPy arrays, for any number of sectors. Try to do it with no loop.
#
# <details><summary>Hint 1</summary>
#
# Take one dollar of wages once round the loop: to purchases, to output, and back to wages. What fraction returns?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Once you have that fraction, the laps add up as the tiers did in the economy with a single sector.
#
# </details>


# %%
def all_wages(A, w, c):
    return ...


check("1.7", all_wages)

# %% [markdown]
# **Written question.** A press release says: "Each million dollars that we spend on electrical equipment will create
# 301 new jobs, and emit only 43 tonnes of carbon." Both numbers are in this lesson. In about 150 words, tell the
# minister where each comes from and why the sentence misleads. Then write a sentence that you would sign.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# - Dividing each column of a table of sales by that sector's output gives the recipes, $A$.
# - The Leontief inverse, $L = (I - A)^{-1}$, adds up every tier of suppliers. An order $f$ calls for the output $Lf$.
# - Intensities turn output into jobs, energy or carbon. The Type I multipliers are $m = eL$.
# - Type II adds households as one more sector, and depends on a closure that the analyst must choose.
# - Two numbers can be compared only at the same scope.
#
# **What the method cannot tell.** Prices never move and capacity never runs out, so a multiplier describes the average
# dollar of 2011, and not the next dollar today. A job that an order sustains may go to someone who already had work.
# And the million dollars came from somewhere: spent on something else, it would have sustained jobs too. Lesson 6
# keeps that account.
#
# **Read next.** Miller & Blair (2009), *Input-Output Analysis: Foundations and Extensions*, chapters 2 and 6. Then
# [lesson 2](02_payback.ipynb) follows one refrigerator through India's table.
