# %% [markdown]
# # Solutions to the primer: linear and integer programming
#
# We begin with the primer's own `city` and `solve`.

# %%
import mip
import pandas as pd
from eetportfolio import solver
from eetportfolio.display import table
from eetportfolio.exercises import check


def city(budget=400, hours=30, places=16):
    model = solver.new_model()
    lamps, fans = model.add_var("lamps"), model.add_var("fans")
    model.objective = mip.maximize(30 * lamps + 45 * fans)
    model += 10 * lamps + 20 * fans <= budget, "budget"
    model += lamps + fans <= hours, "fitters"
    model += fans <= places, "warehouse"
    return model


def solve(model):
    with solver.quiet():
        model.optimize()
    return model


# %% [markdown]
# **P.1** Each slack is the limit less the amount used. All three are above zero, so the plan lies inside the region,
# and cannot be the optimum.

# %%
check("P.1", [400 - (10 * 11.5 + 20 * 12.2), 30 - (11.5 + 12.2), 16 - 12.2])

# %% [markdown]
# **P.2** Poorer lamps tip the line toward the corner (8, 16). The two corners tie when $20r_1 + 450 = 8r_1 + 720$, so
# $r_1 = 270 / 12$. At that saving a lamp and a fan save the same for each dollar, and the objective line lies along the
# budget row. Until then the plan does not move at all: an optimum stays put, then jumps.

# %%
check("P.2", 270 / 12)

# %% [markdown]
# **P.3** The dual prices could have told us that pumps are worth having. A thousand pumps use money and time worth
# 50 × 1.5 + 2 × 15 = 105 MWh, and they save 140. The city buys all 3 thousand.

# %%
with_pumps = solver.new_model()
lamps, fans = with_pumps.add_var("lamps"), with_pumps.add_var("fans")
pumps = with_pumps.add_var("pumps", ub=3)
with_pumps.objective = mip.maximize(30 * lamps + 45 * fans + 140 * pumps)
with_pumps += 10 * lamps + 20 * fans + 50 * pumps <= 400, "budget"
with_pumps += lamps + fans + 2 * pumps <= 30, "fitters"
with_pumps += fans <= 16, "warehouse"
check("P.3", with_pumps)

# %% [markdown]
# **P.4** Divide the rise by the size of the nudge. The answer depends on what else binds: with plenty of hours it is
# zero, and with very few it is a whole fan's saving.


# %%
def fitters_price(budget, hours):
    nudge = 0.01
    before = solve(city(budget, hours)).objective_value
    after = solve(city(budget, hours + nudge)).objective_value
    return (after - before) / nudge


check("P.4", fitters_price)

# %% [markdown]
# **P.5** This is known as the knapsack problem. Ranking by saving per dollar is no longer enough, since the project at
# the top may leave a remainder that nothing else fits into.


# %%
def choose_projects(savings, costs, budget):
    model = solver.new_model()
    y = [model.add_var(var_type=mip.BINARY) for _ in savings]
    model.objective = mip.maximize(mip.xsum(savings[i] * y[i] for i in range(len(y))))
    model += mip.xsum(costs[i] * y[i] for i in range(len(y))) <= budget, "budget"
    return model


check("P.5", choose_projects)

# %% [markdown]
# **P.6** The new row is $x_2 \ge \text{least} \times y$. With the switch off it asks for nothing, and with it on it
# asks for the least order. Above 8 thousand, the order crowds out so many lamps that the city does better with no fans.


# %%
def with_least_order(least):
    model = solver.new_model()
    lamps, fans = model.add_var("lamps"), model.add_var("fans")
    rent = model.add_var("rent", var_type=mip.BINARY)
    model.objective = mip.maximize(30 * lamps + 45 * fans)
    model += 10 * lamps + 20 * fans + 60 * rent <= 400, "budget"
    model += lamps + fans <= 30, "fitters"
    model += fans <= 16 * rent, "warehouse"
    model += fans >= least * rent, "least order"
    return model


check("P.6", with_least_order)

# %% [markdown]
# **Written question.** First set the colleague's estimate beside the result of solving again.

# %%
today = solve(city())
offers = {"budget": (100, city(budget=500)), "fitters": (8, city(hours=38))}
offers["warehouse"] = (10, city(places=26))
gifts = pd.DataFrame(index=list(offers), columns=["by dual price", "by solving"], dtype=float)
for name, (size, model) in offers.items():
    rise = solve(model).objective_value - today.objective_value
    gifts.loc[name] = [size * today.constr_by_name(name).pi, rise]
table(gifts.round(9), "What each gift adds, in MWh a year")

# %% [markdown]
# *A model answer.* Take the fitters' time. It adds 120 MWh a year, against 90 for the money and nothing for the
# warehouse, which already has empty places. Your colleague would pick the money, valuing it at 150 MWh. But a dual
# price holds only until another limit is reached. After the first 60 thousand USD the warehouse is full, and the rest
# of the gift would go unspent. The estimate for the fitters happens to be exact, because no new limit is reached within
# those 8 thousand hours. So dual prices are a good way to rule out the warehouse, and to value small changes. For gifts
# of this size, solve again. The money and the warehouse together would be worth more than the two apart, so it may be
# worth asking the donor for a mixture.
#
# **Marking guide.**
#
# | Marks | For |
# |---|---|
# | 2 | Choosing the fitters' time, with the value of each gift found by solving again |
# | 1 | Explaining the warehouse's zero by its slack |
# | 2 | Saying that a dual price holds only up to a kink, and naming the row that starts to bind |
# | 1 | Advice that a mayor could follow, with units |
