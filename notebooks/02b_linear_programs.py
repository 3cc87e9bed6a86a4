# %% [markdown]
# # Primer: linear and integer programming
#
# **A city has a fixed budget and only so many fitters. How many lamps and how many fans should it replace? And what
# would a little more money be worth?** Lessons 1 and 2 measured what one device does. From here on we *choose*, and
# this primer gives you the tool for choosing. It assumes no knowledge of optimisation.
#
# After this primer you can turn a decision into a linear program, solve a small one by drawing it, say which limits
# hold the answer back and what each costs, add a yes-or-no choice, and do all of this in python-mip. You need school
# algebra and a little Python. Allow 75 minutes. Terms and symbols are in the [glossary](glossary.ipynb).

# %%
import mip
import numpy as np
import pandas as pd
from eetportfolio import datasets, diagrams, lca, plots, solver, widgets
from eetportfolio.display import table
from eetportfolio.exercises import check

diagrams.method_map("P")

# %% [markdown]
# ## A decision, written down
#
# The city gives efficient lamps and fans to households, and sends workers, the fitters, to install them. The numbers
# are made up, to be easy to draw.
#
# | | One lamp | One fan | The city has |
# |---|---|---|---|
# | Electricity saved | 30 kWh a year | 45 kWh a year | |
# | Cost | 10 USD | 20 USD | 400 thousand USD |
# | Time to fit | 1 hour | 1 hour | 30 thousand hours |
# | Room in the fan warehouse | none | 1 place | 16 thousand places |
#
# Try a plan: 10 thousand lamps and 10 thousand fans. It costs 10 × 10 + 20 × 10 = 300 thousand USD, which is within the
# budget. It takes 20 thousand hours and 10 thousand places, and the city has both. It saves 30 × 10 + 45 × 10 = 750
# thousand kWh a year, which is 750 megawatt-hours (MWh). So the plan is possible. Is there a better one?
#
# To search all plans at once, give names to the numbers that we are free to choose. These are the **variables**: $x_1$
# thousand lamps and $x_2$ thousand fans. The quantity that we want to make large is the **objective**. Each limit is a
# **constraint**, and since each takes one line of the model, we call it a **row**.
#
# $$
# \begin{aligned}
# \text{maximise} \quad & 30\,x_1 + 45\,x_2 && \text{MWh saved a year} \\
# \text{such that} \quad & 10\,x_1 + 20\,x_2 \le 400 && \text{the budget row} \\
# & x_1 + x_2 \le 30 && \text{the fitters row} \\
# & x_2 \le 16 && \text{the warehouse row} \\
# & x_1 \ge 0, \; x_2 \ge 0 && \text{no negative devices}
# \end{aligned}
# $$
#
# The numbers that multiply the variables are the **coefficients**. Every expression here is a sum of coefficients
# times variables: nothing is squared, and no variable multiplies another. Such a model is a **linear program**.
# "Program" is an old word for a plan, and has nothing to do with code.
#
# ## Every possible plan in one picture
#
# With two variables, a plan is a point on a page. To draw the budget row, find two plans that spend exactly 400: all
# lamps, (40, 0), and all fans, (0, 20). Join them with a straight line. Plans on or below the line are affordable.
# Do the same for the other two rows.
#
# A plan that meets every row is **feasible**, and all such plans together make the **feasible region**. Its corners lie
# where two edges meet. For example, the budget and fitters lines meet where $10x_1 + 20x_2 = 400$ and $x_1 + x_2 = 30$.
# Take ten times the second from the first: $10x_2 = 100$. So $x_2 = 10$ and $x_1 = 20$. The next cell only draws the
# picture, and you need not follow its code.

# %%
corners = np.array([(0, 0), (30, 0), (20, 10), (8, 16), (0, 16)])


def draw_region(axes):
    axes.fill(corners[:, 0], corners[:, 1], color="C0", alpha=0.2, label="feasible region")
    axes.plot([40, 0], [0, 20], color="C1", label="budget row")
    axes.plot([30, 0], [0, 30], color="C2", label="fitters row")
    axes.plot([0, 42], [16, 16], color="C4", label="warehouse row")
    axes.set(xlim=(0, 42), ylim=(0, 26), xlabel="Lamps (thousand)", ylabel="Fans (thousand)")


title = "Three rows fence in the plans that are possible"
alt = "A region with corners at (0, 0), (30, 0), (20, 10), (8, 16) and (0, 16)."
with plots.sketch(title, alt, height=4.3) as (picture, axes):
    draw_region(axes)
    axes.plot([10, 32], [10, 2], "o", color="black")
    axes.annotate("our first plan", (10, 10), (7, 11))
    pointer = {"arrowstyle": "-", "color": "black"}
    axes.annotate("affordable, but\ntoo few fitters", (32, 2), (33, 7), arrowprops=pointer)
    axes.legend(loc="upper right")
picture

# %% [markdown]
# ## Sliding the objective
#
# **Predict.** A lamp saves 3 kWh a year for each dollar, and a fan only 2.25. Should the city buy nothing but lamps?
#
# Our first plan saves 750 MWh. So does (25, 0), and so does every plan on the straight line $30x_1 + 45x_2 = 750$. This
# is an **objective line**: all the plans on it are equally good. Ask for a larger saving, and the line moves up and to
# the right without turning. Drag the slider, and find the largest saving whose line still touches the region.


# %%
def slide(saving=750):
    reachable = saving <= (corners @ [30, 45]).max()
    title = f"{'Some' if reachable else 'No'} feasible plan saves {saving:,} MWh a year"
    alt = f"The region, and an objective line that {'meets' if reachable else 'misses'} it."
    with plots.sketch(title, alt, height=4.3) as (picture, axes):
        draw_region(axes)
        axes.plot([saving / 30, 0], [0, saving / 45], "k--", linewidth=2, label="objective line")
        axes.legend(loc="upper right")
    return picture


widgets.live(slide, saving=(150, 1200, 30))

# %% [markdown]
# The last point that the line touches is a corner. That is always so when a region like this has a best plan: a
# straight line leaves a shape with straight edges at a corner, or along a whole edge, whose corners then tie. So we
# need only compare the five corners.

# %%
title = "The objective line leaves the region at 20 thousand lamps and 10 thousand fans"
alt = "The corners save 0, 900, 1,050, 960 and 720 MWh. The line for 1,050 touches just one."
with plots.sketch(title, alt, height=4.3) as (picture, axes):
    draw_region(axes)
    axes.plot([1050 / 30, 0], [0, 1050 / 45], "k--", linewidth=2, label="saves 1,050 MWh")
    offsets = [(7, 7), (-62, 5), (7, 7), (-35, -17), (7, -17)]  # keep labels off the lines
    for (lamps, fans), offset in zip(corners, offsets, strict=True):
        axes.plot(lamps, fans, "o", color="black", clip_on=False)
        label = f"{30 * lamps + 45 * fans:,} MWh"
        axes.annotate(label, (lamps, fans), offset, textcoords="offset points")
    axes.legend(loc="upper right")
picture

# %% [markdown]
# The best plan, or **optimum**, is (20, 10), and it saves 1,050 MWh. Lamps alone save just 900, because the fitters run
# out at 30 thousand lamps, with 100 thousand USD unspent. Lamps make the best use of money, fans make the best use of
# time, and the optimum balances the two.
#
# Any linear program can be put in the same short form:
#
# $$\text{maximise} \;\; r\,x \quad \text{such that} \quad M x \le b, \quad x \ge 0 .$$
#
# Here $x$ lists the variables and $r$ their coefficients in the objective. The matrix $M$ holds the coefficients of the
# rows, and $b$ their limits. For the city,
#
# $$r = \begin{pmatrix} 30 & 45 \end{pmatrix}, \quad M = \begin{pmatrix} 10 & 20 \\ 1 & 1 \\ 0 & 1 \end{pmatrix},
# \quad b = \begin{pmatrix} 400 \\ 30 \\ 16 \end{pmatrix} .$$
#
# So $Mx$ lists the money, hours and places that a plan uses, and $Mx \le b$ says that each is within its limit.
#
# A model may also minimise, and have rows with $\ge$ or $=$. Two things can go wrong. If no plan meets every row, the
# model is **infeasible**. If no row stops the objective line from sliding for ever, it is **unbounded**, which usually
# means that you forgot a row.
#
# ## The same model in python-mip
#
# A choice among nine appliances has nine variables. We cannot draw that, so we hand the search to a **solver**, a
# program that finds the optimum for us. The library python-mip lets us write the model almost as it stands on paper.
# There are four steps: make an empty model, add the variables, set the objective, and add the rows. A line that starts
# with `model +=` adds one row, and the text after its comma gives the row a name.


# %%
def city(budget=400, hours=30, places=16):
    model = solver.new_model()  # an empty mip.Model
    lamps = model.add_var("lamps")  # a variable is at least 0 unless you say otherwise
    fans = model.add_var("fans")
    model.objective = mip.maximize(30 * lamps + 45 * fans)
    model += 10 * lamps + 20 * fans <= budget, "budget"
    model += lamps + fans <= hours, "fitters"
    model += fans <= places, "warehouse"
    return model


def solve(model):
    with solver.quiet():  # hides the solver's progress report
        model.optimize()
    return model


# %% [markdown]
# After solving, look at `model.status` first, since the other results mean nothing unless it says `OPTIMAL`. Then
# `model.objective_value` is the objective, and each variable's `.x` is its value.

# %%
model = solve(city())
print("Status:", model.status.name)
print(f"Saving: {model.objective_value:,.0f} MWh a year")
for variable in model.vars:
    print(f"{variable.name}: {variable.x:.0f} thousand")

# %% [markdown]
# ## Slack: which rows hold us back?
#
# Put the optimum back into each row. The budget row gives 10 × 20 + 20 × 10 = 400, all that there is. The fitters row
# gives 20 + 10 = 30, again all. The warehouse holds 10 of a possible 16, which leaves 6 over.
#
# What a row leaves over is its **slack**: the limit less the amount used, or $b - Mx$. A row with no slack is said to
# **bind**. In the picture, the rows that bind are the lines that pass through the optimum.
#
# ## What is one more dollar worth?
#
# The finance office offers another 20 thousand USD. To see what that is worth, **nudge** the row: raise its limit a
# little, and solve again. The same two lines meet at a new corner, where $10x_1 + 20x_2 = 420$ and $x_1 + x_2 = 30$,
# which is (18, 12). The city has swapped 2 thousand lamps for fans. It now saves 30 × 18 + 45 × 12 = 1,080 MWh.
#
# That is 30 MWh more for 20 thousand USD more, or 1.5 MWh for each thousand USD. This rate is the row's **dual price**,
# also called its shadow price, and written $\lambda$:
#
# $$\lambda = \frac{\text{change in the best objective}}{\text{small change in the row's limit}} .$$
#
# Its unit is the objective's unit over the row's unit, and 1.5 MWh for a thousand USD is 1.5 kWh for each dollar. That
# is less than the 2.25 that a fan saves for each dollar, because every new fan takes a fitter away from a lamp. One
# swap saves 45 − 30 = 15 kWh more and costs 20 − 10 = 10 USD more, and 15 / 10 = 1.5. The dual price counts that
# knock-on effect for you. The solver finds it while solving, and keeps it in each row's `.pi`. Let us nudge all three
# rows by one unit, and compare.

# %%
nudged = {"budget": city(budget=401), "fitters": city(hours=31), "warehouse": city(places=17)}
prices = pd.DataFrame(
    index=list(nudged), columns=["slack", "by nudging", "solver's .pi"], dtype=float
)
for name, other in nudged.items():
    row = model.constr_by_name(name)
    rise = solve(other).objective_value - model.objective_value
    prices.loc[name] = [row.slack, rise, row.pi]
table(prices.round(9), "Each row's slack, and its dual price in MWh a year for one more unit")

# %% [markdown]
# The warehouse has slack, so its dual price is zero: more of something that you are not using up is worth nothing.
#
# **Predict.** Would another 200 thousand USD be worth 200 × 1.5 = 300 MWh?

# %%
budgets = range(200, 601, 10)
best = pd.Series({budget: solve(city(budget)).objective_value for budget in budgets})
promised = 1050 + 1.5 * (best.index - 400)
plots.lines(
    pd.DataFrame({"best saving": best, "if the dual price held for ever": promised}),
    "The best saving at each budget, beside what today's dual price predicts",
    "Budget (thousand USD)",
    "Saving (MWh a year)",
    highlight="best saving",
    points={"fitters run out": (300, 900), "today": (400, 1050), "warehouse full": (460, 1140)},
)

# %% [markdown]
# No: it is worth only 90 MWh. The dual price is the slope of this curve, and the slope is 1.5 only between the two
# bends, or kinks, at 300 and 460. At 460 the warehouse is full, no more lamps can be swapped for fans, and further
# money buys nothing. **A dual price is a rate for small changes.** For a large change, solve again.
#
# ## Yes or no: a binary variable
#
# Now suppose that the warehouse must be rented, for 60 thousand USD out of the budget, however few fans go into it.
# There are two cases, and we can solve each by hand.
#
# - **Do not rent.** There are no fans. The best plan is 30 thousand lamps, which saves 900 MWh.
# - **Rent.** That leaves 340 thousand USD. The corner moves to (26, 4), which saves 30 × 26 + 45 × 4 = 960 MWh.
#
# So the city should rent. To let the solver decide, add a **binary variable** $y$, which may only be 0 (no) or 1
# (yes), and change two rows:
#
# $$10\,x_1 + 20\,x_2 + 60\,y \le 400, \qquad x_2 \le 16\,y .$$
#
# Read the second row twice. With $y = 1$ it says $x_2 \le 16$, as before. With $y = 0$ it says $x_2 \le 0$: no
# warehouse, no fans. So $y$ is a switch for $x_2$, and the row is still linear. The paper that this course follows uses
# the very same switch for "is this appliance funded at all?"


# %%
def city_with_rent(kind=mip.BINARY):
    model = solver.new_model()
    lamps, fans = model.add_var("lamps"), model.add_var("fans")
    rent = model.add_var("rent", ub=1, var_type=kind)  # ub is the upper bound
    model.objective = mip.maximize(30 * lamps + 45 * fans)
    model += 10 * lamps + 20 * fans + 60 * rent <= 400, "budget"
    model += lamps + fans <= 30, "fitters"
    model += fans <= 16 * rent, "warehouse"
    return model


renting = {}
for name, kind in {"y is 0 or 1": mip.BINARY, "y may be a fraction": mip.CONTINUOUS}.items():
    solved = solve(city_with_rent(kind))
    renting[name] = {variable.name: variable.x for variable in solved.vars}
    renting[name]["saving (MWh)"] = solved.objective_value
table(pd.DataFrame(renting).T, "The solver's plan with a binary, and without")

# %% [markdown]
# The first line agrees with our hand calculation. The second shows why we cannot just allow fractions and round
# afterwards. It rents 45% of a warehouse, which nobody offers, and rounding 0.45 gives "do not rent": the wrong choice.

# %%
fractions = np.linspace(0, 1, 23)
by_fraction = {y: solve(city(400 - 60 * y, places=16 * y)).objective_value for y in fractions}
plots.lines(
    pd.Series(by_fraction, name="best saving"),
    "The best fraction is nearer to 0, but of the two real choices, 1 is the better",
    "y, the fraction of the warehouse that is rented",
    "Saving (MWh a year)",
    points={"do not rent": (0, 900), "not a real choice": (0.455, 1009), "rent": (1, 960)},
)

# %% [markdown]
# A model with some whole-number variables is a **mixed-integer program**, the "mip" in python-mip. The solver does what
# we did: it splits the problem into cases. But 30 binaries make over a billion cases, so it needs a way to skip most of
# them.
#
# Fractions give it one. Allowing them only adds plans, so their answer is a ceiling: no real plan for our city can save
# more than 1,009 MWh. The solver fixes a few binaries, lets the rest be fractions, and so gets a ceiling for a whole
# group of cases at once. If it already has a real plan that saves 960, and a group's ceiling is 940, it can skip that
# group.
#
# A yes-or-no choice cannot be nudged, so dual prices belong to models without binaries, or with each binary held at its
# chosen value.
#
# ## Real appliances
#
# Take a province with 1% of India's appliances, which buys efficient ones at the shop price and gives them away. It
# wants the most electricity saved over the devices' lives. There is a variable for each appliance, in millions, and one
# row, the budget. No more can be replaced than are installed, so we set that as each variable's **upper bound**, the
# most that it may be. We leave out the water pump, since we do not know how many there are. `mip.xsum` adds up the
# terms of a long expression, and `.mid` takes the middle of a saving that is known only as a range.

# %%
case = datasets.load_case()
devices = (
    pd.DataFrame(
        {
            "price (USD)": lca.price(case),
            "lifetime kWh": lca.saving(case).mid * case.technologies["life_years"],
            "installed (million)": case.technologies["stock_million"] / 100,
        }
    )
    .dropna()
    .rename(case.names)
)
price, kwh, installed = (devices[column] for column in devices)


def province(budget):
    model = solver.new_model()
    x = {name: model.add_var(ub=installed[name]) for name in devices.index}
    model.objective = mip.maximize(mip.xsum(kwh[name] * x[name] for name in x))
    model += mip.xsum(price[name] * x[name] for name in x) <= budget, "budget"
    return model


# %%
plan = solve(province(200))
devices["kWh per USD"] = kwh / price
devices["replaced (million)"] = [variable.x for variable in plan.vars]
dual_price = plan.constr_by_name("budget").pi
table(
    devices.sort_values("kWh per USD", ascending=False),
    f"The best use of 200 million USD. The budget's dual price is {dual_price:.2f} kWh per USD",
)

# %% [markdown]
# With a single row, the optimum is easy to describe. Rank the appliances by kWh per dollar, and fill each to its bound
# until the money runs out. Here every tube light and every fan is replaced, and the money runs out among the
# refrigerators. One more dollar would go on a refrigerator, so the dual price is the refrigerator's own kWh per USD. It
# is far below the tube light's: **what the next dollar buys is not what the first dollar bought.**
#
# ## Exercises
#
# Each `check` tells you whether you are right, and often why not. Where an exercise asks for a model, pass the model
# itself, and the check will solve it.
#
# **P.1** The city considers 11.5 thousand lamps and 12.2 thousand fans, with no rent to pay. Find by hand the slack in
# the budget, fitters and warehouse rows, as a list in that order. Keep the rows' own units, which are thousands.
#
# <details><summary>Hint 1</summary>
#
# Slack is what a row leaves over, in that row's own unit.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Put the two numbers into the left side of each row, and take the result from the right side.
#
# </details>

# %%
slacks = ...
check("P.1", slacks)

# %% [markdown]
# **P.2** Lamps turn out to save less than we thought. Below what saving, in kWh a year for one lamp, does the optimum
# leave the corner (20, 10)? A fan still saves 45.
#
# <details><summary>Hint 1</summary>
#
# Changing a coefficient of the objective turns the objective line. Toward which neighbouring corner does it tip?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Call the lamp's saving $r_1$. Write the objective at (20, 10) and at the corner with more fans, and set them equal.
#
# </details>

# %%
lamp_saving = ...
check("P.2", lamp_saving)

# %% [markdown]
# **P.3** Add a third device to `city`. A pump saves 140 kWh a year, costs 50 USD and takes 2 hours to fit. It needs no
# warehouse, and at most 3 thousand can be had. Pass the new model.
#
# <details><summary>Hint 1</summary>
#
# A new device is a new variable. It appears in the objective, and in every row whose resource it uses.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Copy the body of `city`. Add `pumps = model.add_var("pumps", ub=...)`, then a term in three places.
#
# </details>

# %%
with_pumps = ...
check("P.3", with_pumps)

# %% [markdown]
# **P.4** Write a function that finds the dual price of the fitters row by nudging, for any budget and hours, in MWh a
# year for each thousand hours. Use `city` and `solve`, and not `.pi`. It must be right even when a kink is only a few
# hundred hours away.
#
# <details><summary>Hint 1</summary>
#
# Solve twice, and divide. The nudge must be small enough not to pass a kink.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `solve(city(budget, hours)).objective_value` is one of the two values. A nudge of 0.01 will do.
#
# </details>


# %%
def fitters_price(budget, hours):
    return ...


check("P.4", fitters_price)

# %% [markdown]
# **P.5** A ministry has a list of projects, each to be done once in full or not at all. `savings` and `costs` are lists
# with a number for each project. Return a model that saves the most within `budget`.
#
# <details><summary>Hint 1</summary>
#
# Each project is a yes-or-no choice, and there is one row.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Make a list of variables with `model.add_var(var_type=mip.BINARY)`, and use `mip.xsum` as `province` does.
#
# </details>


# %%
def choose_projects(savings, costs, budget):
    return ...


check("P.5", choose_projects)

# %% [markdown]
# **P.6** The fan maker will not take an order for fewer than `least` thousand fans. The city may still order none, and
# the rent is still 60 thousand USD. Return the model of `city_with_rent` with that rule added.
#
# <details><summary>Hint 1</summary>
#
# The row `fans >= least` would forbid ordering none. You need a row that does nothing when the switch is off.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Start from `model = city_with_rent()`, and fetch its variables with `model.var_by_name`. Look at how the warehouse row
# switches an upper limit, and do the same for a lower one.
#
# </details>


# %%
def with_least_order(least):
    return ...


check("P.6", with_least_order)

# %% [markdown]
# **Written question.** Go back to the city that pays no rent. A donor offers one of three gifts: 100 thousand USD, 8
# thousand more hours of fitters' time, or 10 thousand more places in the warehouse. A colleague multiplies each by its
# dual price and picks the largest. In about 150 words, tell the mayor which gift to take, and whether the colleague's
# method can be trusted.

# %% [markdown] tags=["written"]
# *Double-click here and write your answer.*

# %% [markdown]
# ## What you have learned
#
# A linear program has variables, an objective and rows. Its optimum lies at a corner of the feasible region. A row with
# slack has a dual price of zero. For a row that binds, the dual price is what a small nudge of its limit is worth. A
# binary variable adds a yes-or-no choice, and can switch another variable on and off.
#
# **What the method cannot tell.** It takes every coefficient as known, and the millionth lamp as saving just what the
# first did. It finds the best plan for the objective that you wrote, and cannot say whether that was the right one.
#
# **Read next.** [Lesson 3](03_intervals.ipynb) lets the coefficients be uncertain. For more practice, see Postek,
# Zocca, Gromicho & Kantor, *Hands-On Mathematical Optimization with Python*, chapters 2 and 3.
