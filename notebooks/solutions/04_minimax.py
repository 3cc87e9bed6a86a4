# %% [markdown]
# # Solutions to lesson 4: Young's minimax rule
#
# We begin with the lesson's own `young`, and the table for the other town.

# %%
import mip
import pandas as pd
from eetportfolio import solver
from eetportfolio.exercises import check
from eetportfolio.minimax import minimax_portfolio


def young(returns):
    model = solver.new_model()
    x = {name: model.add_var(name) for name in returns.columns}
    v = model.add_var("v", lb=-mip.INF)
    model.objective = mip.maximize(v)
    model += mip.xsum(x.values()) == 1, "budget"
    for scenario, row in returns.iterrows():
        model += v - mip.xsum(row[name] * x[name] for name in x) <= 0, scenario
    return model


town = pd.DataFrame({"fan": [12, 2, 8], "heater": [1, 7, 5]}, index=["hot", "cold", "mild"])

# %% [markdown]
# **4.1** Mix first, then take the worst. The other order would miss the hedge, since the appliances' bad scenarios
# differ.


# %%
def worst_return(returns, weights):
    return (returns @ weights).min()


check("4.1", worst_return)

# %% [markdown]
# **4.2** The means are 22/3 and 13/3, so a mean of 6.5 needs 13/18 of the budget in fans. The cold year is then the
# worst, at $7 - 5 \times 13/18$.

# %%
model, means = young(town), town.mean()
model += mip.xsum(means[name] * model.var_by_name(name) for name in town.columns) >= 6.5, "floor"
check("4.2", model)

# %% [markdown]
# **4.3** A share cap only removes portfolios, so the capped guarantee is never the higher one.


# %%
def cost_of_cap(returns, cap):
    return minimax_portfolio(returns).worst - minimax_portfolio(returns, max_share=cap).worst


check("4.3", cost_of_cap)

# %% [markdown]
# **4.4** On the lesson's `gains` this gives the cleaner grid and early failure, the two lines that cross at the peak.


# %%
def binding(returns):
    prices = minimax_portfolio(returns).prices
    return set(prices.index[prices > 0])


check("4.4", binding)

# %% [markdown]
# **4.5** The hot line is $1 + 11x$ and the cold one $7 - 5x$. They cross at $x = 6/16$. Lift the hot line to $2 + 11x$,
# and they cross at $x = 5/16$. Read both heights from the cold line, which has not moved.

# %%
check("4.5", (7 - 5 * 5 / 16) - (7 - 5 * 6 / 16))

# %% [markdown]
# **4.6** The objective and the floor have changed places. As `least` varies, this traces the same trade-off as the
# lesson's floor on the mean. If `least` is above Young's guarantee, the model is infeasible.


# %%
def best_mean(returns, least):
    model, means = solver.new_model(), returns.mean()
    x = {name: model.add_var(name) for name in returns.columns}
    model.objective = mip.maximize(mip.xsum(means[name] * x[name] for name in x))
    model += mip.xsum(x.values()) == 1, "budget"
    for scenario, row in returns.iterrows():
        model += mip.xsum(row[name] * x[name] for name in x) >= least, scenario
    return model


check("4.6", best_mean)

# %% [markdown]
# **4.7** The rows are $x_i \le y_i$ and $\sum_i y_i \le \text{most}$. With $y_i = 0$ the share must be zero, and with
# $y_i = 1$ the row asks nothing. You have now built most of the model of lesson 5.


# %%
def young_with_few(returns, most):
    model = young(returns)
    y = {name: model.add_var(var_type=mip.BINARY) for name in returns.columns}
    for name in returns.columns:
        model += model.var_by_name(name) <= y[name]
    model += mip.xsum(y.values()) <= most, "count"
    return model


check("4.7", young_with_few)

# %% [markdown]
# **Written question.** *A model answer.* If the aim is a better guarantee, choose the quality standard. Early failure
# has a dual price of 0.19: each extra kg per USD in that story adds 0.19 kg to the guarantee. Rebound has slack, so
# easing it adds nothing, though it would raise the mean. The largest dual price, 0.81, is on the cleaner grid. That is
# no reason to keep the grid dirty: it says that a programme judged by carbon is worth less if the grid improves anyway.
# Before deciding I would want each measure's cost, and how far it moves its story. A dual price holds only for small
# changes: even if early failure vanished, the guarantee would rise only from 41.6 to 46.0. And all four stories are
# assumed, so I would ask for evidence on failure rates.
#
# **Marking guide.**
#
# | Marks | For |
# |---|---|
# | 2 | Choosing the standard, from one positive dual price and one of zero |
# | 1 | Reading the cleaner grid's dual price sensibly, and not as a probability |
# | 1 | Saying that dual prices hold only for small changes |
# | 2 | Naming what is missing: costs, the size of each effect, evidence for the stories, or the mean |
