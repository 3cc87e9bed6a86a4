# %% [markdown]
# # Solutions to lesson 6: impacts

# %%
import mip
from eetportfolio import datasets, impacts, lca, solver, study
from eetportfolio.exercises import check
from eetportfolio.portfolio import SOLUTIONS

case, strategy = datasets.load_case(), SOLUTIONS[5]
shares = study.solve(case, "ghg", strategy).shares
steered = case.assuming(counterfactual="extra")
effects = impacts.e3s(steered, shares, strategy).loc["indirect"]

# %% [markdown]
# **6.1** Devices times yearly saving times life, in billions of kWh. It is well above solution 5's 19.9 TWh, for two
# reasons. More of the money goes to tube lights and fans, which is a difference between plans. And this planner expects
# to pay less support for each device, which is only a difference between beliefs.

# %%
shares_7 = study.solve(case, "ghg", SOLUTIONS[7]).shares
devices_7 = study.devices(case, shares_7, SOLUTIONS[7])["devices"]
kwh = devices_7 * lca.saving(case).mid * case.technologies["life_years"]
check("6.1", kwh.sum() / 1e9)

# %% [markdown]
# **6.2** The model is linear, so we can subtract the orders first, and apply the multipliers once.


# %%
def extra(devices, bat, bau, m):
    orders = devices @ (bat - bau)  # one for each sector
    return orders @ m


check("6.2", extra)

# %% [markdown]
# **6.3** The budget over the tonnes. This is the cost to the state. It is not the cost to the country, since the
# support goes to households and less electricity has to be made. [Lesson 10](../10_who_pays.ipynb) works that out.

# %%
tonnes = -effects.at["ghg", "net"] * 1e6
check("6.3", case.assumptions.budget / tonnes)

# %% [markdown]
# **6.4** Under a quarter is enough, because a dollar of the basket sustains about four times as many jobs as a dollar
# of electricity. The critic would have to believe that more than three quarters of the money is never spent.

# %%
india = case.economy
basket = 1000 * india.multipliers("indirect").loc["jobs"] @ india.closure()["consumption"]
lost_sales = -effects.at["electricity", "net"] * 1e9 * 0.0847 / 1e6  # million USD
jobs_if_all_spent = lost_sales * basket
jobs_needed = -1000 * effects.at["jobs", "net"]
check("6.4", jobs_needed / jobs_if_all_spent)

# %% [markdown]
# **6.5** Respending is what is left of the bills saved after the extra price is paid. It may be negative, and it must
# be allowed to be, or the dollars would not add up.


# %%
def net_jobs(extra_price, bills_saved, parts, m):
    on_the_device = extra_price * parts @ m[:3]
    respending = bills_saved - extra_price
    return on_the_device - bills_saved * m[3] + respending * m[4]


check("6.5", net_jobs)

# %% [markdown]
# **6.6** The higher tariff leaves households far more to spend, while each kWh saved avoids far less. The basket gets
# cleaner too, but by much less than a kWh does, since farms and furnaces emit for themselves. So nearly half of the
# saving is taken back.

# %%
later = steered.assuming(grid_factor=0.2, tariff=0.15)
ghg = impacts.balanced(later, shares, strategy)["ghg"]
check("6.6", -ghg["respending"] / ghg["electricity"])

# %% [markdown]
# **6.7** The budget row must be `==`. With `<=`, the model would leave money unspent sooner than fund a technology that
# loses jobs. The promise is a floor, so its row is `>=`.


# %%
def most_jobs(jobs, avoided, promise):
    model = solver.new_model()
    technologies = range(len(jobs))
    x = [model.add_var(ub=0.5) for i in technologies]
    model += mip.xsum(x) == 1, "budget"
    model += mip.xsum(avoided[i] * x[i] for i in technologies) >= promise, "promise"
    model.objective = mip.xsum(jobs[i] * x[i] for i in technologies)
    return model


check("6.7", most_jobs)

# %% [markdown]
# **Written question.** A model answer:
#
# > The union's figure sets the extra materials in the devices against all the electricity that is not sold. It leaves
# > out the factories and shops, and it assumes that the money saved on bills disappears. Your figure follows every
# > dollar, so it is the better of the two. But it assumes that every buyer was about to buy an ordinary device. If they
# > scrap working ones, it falls to about 6,000, and at a lower tariff it is negative. Both figures count years of work,
# > spread over as much as 15 years, and neither counts permanent posts.
# >
# > The union has a point. Even the balanced account has about 92,000 fewer years of work in electricity and its
# > suppliers. The work gained is elsewhere, much of it on farms, and pays far less. It goes to other people.
# >
# > You can safely say: "The programme will save about 20 TWh and 19 million tonnes of greenhouse gas over the devices'
# > lives. It moves spending from power stations to shops and farms. We expect no loss of work overall, though that is
# > uncertain, and we will plan for the power workers who are affected."
#
# **Marking guide.** Out of 10.
#
# | Marks | For |
# |---|---|
# | 2 | The union's count is one-sided: it omits assembly and margins, and respending |
# | 2 | The minister's count is balanced, and turns on the counterfactual or the tariff, with a figure to show it |
# | 2 | Work is really lost in electricity, and the work gained is other people's, at lower pay |
# | 2 | A job is a year's work, and a multiplier is no forecast |
# | 2 | A statement that leads with the electricity or the carbon, and promises no number of jobs |
