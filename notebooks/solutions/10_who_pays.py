# %% [markdown]
# # Solutions to lesson 10: who pays, and who gains?

# %%
import mip
from eetportfolio import appraisal, datasets, solver
from eetportfolio.exercises import check

today = datasets.open_case("india_2024")

# %% [markdown]
# **10.1** Discount the kWh once, and value them at each of the two prices. The heater passes three tests. It just fails
# the ratepayer test: the tariff is below the cost of supply, so the utility gains, but by less than the programme
# costs.

# %%
discounted_kwh = sum(120 / 1.1**t for t in range(1, 9))
bill, avoided = 0.07 * discounted_kwh, 0.11 * discounted_kwh
C, S, K = 60, 25, 5
four_tests = [(bill + S) / C, avoided / (S + K), avoided / (C + K), avoided / (bill + S + K)]
check("10.1", four_tests)

# %% [markdown]
# **10.2** The first saving comes at the end of year 1, and the last at the end of year `life`. The short formula for
# this sum divides by the rate, so it would need a special case for 0.


# %%
def conserved_energy(cost, kwh, life, rate):
    discounted_kwh = sum(kwh / (1 + rate) ** t for t in range(1, life + 1))
    return cost / discounted_kwh


check("10.2", conserved_energy)

# %% [markdown]
# **10.3** The support is a transfer, and is not used. Free riders shrink both the benefit and the extra cost. Rebound
# shrinks only the benefit. Administration is paid on every claim.


# %%
def total_resource(avoided, extra_cost, support, administration, free_riders, rebound):
    persuaded = 1 - free_riders
    benefit = persuaded * (1 - rebound) * avoided
    return benefit / (persuaded * extra_cost + administration)


check("10.3", total_resource)

# %% [markdown]
# **10.4** With no free riders the ratio is 1.81. It falls in step with $1 - \phi$, and reaches 1 when
# $1 - \phi = 1 / 1.81$. The sheet assumes 19%, so the true figure could be twice that and the test would still pass.

# %%
with_none = appraisal.cost_tests(today.editing("AC", free_riders=0)).at["AC", "administrator"]
check("10.4", 1 - 1 / with_none)

# %% [markdown]
# **10.5** The value of a tonne at which a measure breaks even is its net cost for a tonne: the height of its bar. The
# dearer kWh lowers the bar. Rebound raises it twice over, since it cuts both the avoided cost and the tonnes.

# %%
changed = today.assuming(avoided_cost=0.11).editing("FRDC", rebound=0.1)
refrigerator = appraisal.per_device(changed).loc["FRDC"]
check("10.5", -refrigerator["net_benefit"] / refrigerator["tonnes"])

# %% [markdown]
# **10.6** Multiplying through by the cost turns the ratio into a row. The row is on the totals, so a technology that
# scores well can carry one that would fail alone.


# %%
def best_programme(support, extra_cost, bill, avoided, sales, budget, floor):
    model = solver.new_model()
    n = [model.add_var(ub=most) for most in sales]

    def total(usd):
        return mip.xsum(usd[i] * n[i] for i in range(len(n)))

    model += total(support) <= budget, "budget"
    model += total(avoided) >= floor * total(bill + support), "ratepayer test"
    model.objective = total(avoided - extra_cost)
    return model


check("10.6", best_programme)

# %% [markdown]
# **Written question.** A model answer:
#
# > The maker has the wrong test. Buyers of frost-free refrigerators gain, at 1.14, but only because the state gives
# > them about 40 USD. Any device passes that test if the support is large enough. For India the support is a transfer,
# > and the total resource test is 0.46: the country loses about 29 USD on each. Carbon would have to be worth about 81
# > USD a tonne to make that up.
# >
# > The regulator has a fact, but it is about who pays. Fans score 0.75 on the ratepayer test, so tariffs would rise if
# > the utility had to pay for the support. Yet they score 1.62 on the total resource test, so the winners gain more
# > than the losers lose. The remedy is to pay from taxes, or to offer less support. The utility itself gains on each
# > fan, because the tariff is below its cost of supply.
# >
# > I would fund fans, which most homes own, and not these refrigerators. First I would measure the avoided cost. Ours
# > is an average, and if the kWh saved are worth less than about 0.052 USD, fans fail too.
#
# **Marking guide.** Out of 10.
#
# | Marks | For |
# |---|---|
# | 2 | The participant test counts the support, a transfer, so it cannot show that the country gains |
# | 2 | The refrigerator fails the total resource test, with the figure, or with its cost for a tonne |
# | 2 | The ratepayer test is about who pays, and the fan passes the total resource test |
# | 2 | A clear recommendation, with a way to protect other customers |
# | 2 | One uncertain input, such as the avoided cost, free riders or rebound, and how it could change the advice |
