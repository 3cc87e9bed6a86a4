# %% [markdown]
# # Glossary and notation
#
# Each term and each symbol has one meaning throughout the course. To keep this page beside a lesson in JupyterLab, drag
# its tab to the right-hand edge of the window.
#
# [Terms](#Terms) · [Symbols](#Symbols) · [Technologies](#Technologies) · [Units](#Units)

# %% [markdown]
# ## Terms
#
# The link after each term leads to the lesson that teaches it.
#
# ### A to C
#
# **Abate** ([lesson 10](10_who_pays.ipynb)). To avoid emissions of GHG.
#
# **Abatement cost curve** ([lesson 10](10_who_pays.ipynb)). Measures ranked from the lowest net cost for each tonne
# of GHG to the highest. Each is drawn as wide as the tonnes that it avoids. Those below zero save money.
#
# **Acceptability** ([lesson 7](07_robustness.ipynb)). The fraction of random draws in which a technology is funded.
#
# **Account** ([lesson 1](01_multipliers.ipynb)). Something counted for every sector, such as energy, GHG, jobs or
# value added.
#
# **Administration** ([lesson 10](10_who_pays.ipynb)). What it costs to run a programme, on top of the support.
#
# **Aggressive** ([lesson 3](03_intervals.ipynb)). At pessimism 0: every interval is taken at its favourable end.
#
# **Assembly** ([lesson 2](02_payback.ipynb)). The part of a basic price that is not materials or parts: the maker's
# own workers, power and profit. It is outside the boundary unless you turn it on.
#
# **Audit** ([lesson 8](08_replication.ipynb)). Checking published results against each other, with no data of our
# own.
#
# **Avoided** ([lesson 2](02_payback.ipynb)). The primary energy or GHG that a saving makes unnecessary, at the power
# station and behind it.
#
# **Avoided cost** ([lesson 10](10_who_pays.ipynb)). What the power system does not spend when a kWh is not needed. It
# is a cost of supply, and differs from the tariff.
#
# **Balanced account** ([lesson 6](06_impacts.ipynb)). A count of jobs, value added or GHG that follows every dollar:
# the extra price paid, the energy not sold, and what households do with the difference.
#
# **Basic price** ([lesson 2](02_payback.ipynb)). What the producer receives: the shop price less taxes and the
# traders' margins.
#
# **Basket** ([lesson 6](06_impacts.ipynb)). What households buy with each dollar that they spend, sector by sector.
#
# **BAT** ([lesson 2](02_payback.ipynb)). Best available technology: the efficient device, which gets the support.
#
# **BAU** ([lesson 2](02_payback.ipynb)). Business as usual: the ordinary device that the BAT replaces.
#
# **Best and worst optimum** ([lesson 3](03_intervals.ipynb)). The optimum of a model with every interval at its
# favourable end, and with every one at its unfavourable end.
#
# **Bill saving** ([lesson 10](10_who_pays.ipynb)). The energy that a device saves, valued at what the household pays
# for it.
#
# **Binary** ([primer](02b_linear_programs.ipynb)). A variable that can only be 0 or 1, for no or yes.
#
# **Binding** ([primer](02b_linear_programs.ipynb)). A row binds when the solution meets its limit exactly, so that it
# has no slack.
#
# **Boundary** ([lesson 2](02_payback.ipynb)). The line around what a life-cycle assessment counts.
#
# **Brief** ([lesson 9](09_your_case.ipynb)). The short report for a decision maker that `eetportfolio report` writes.
#
# **Budget of uncertainty** ([lesson 11](11_india_today.ipynb)). A limit on how many gains may be at their low end
# together, with the others at their midpoints. It runs from 0, the midpoint, up to the number of technologies, the
# worst case.
#
# **Calibration** ([lesson 8](08_replication.ipynb)). Choosing inputs so that a model gives known results. It shows
# that the results are possible, and is no evidence that the inputs are true.
#
# **Case** ([lesson 2](02_payback.ipynb)). An economy, a sheet and a set of assumptions.
#
# **Case folder** ([lesson 9](09_your_case.ipynb)). A case kept as files: its economy, its sheet, its settings and its
# rules.
#
# **Closure** ([lesson 1](01_multipliers.ipynb)). The total by which households' purchases are divided to give their
# column in Type II: their spending, labour income, or all value added.
#
# **CO2e** ([lesson 1](01_multipliers.ipynb)). Carbon dioxide equivalent: the weight of carbon dioxide that would warm
# the planet as much as a given mix of gases.
#
# **Coefficient** ([primer](02b_linear_programs.ipynb)). The number that multiplies a variable, in a row or in the
# objective.
#
# **Concordance** ([lesson 9](09_your_case.ipynb)). A list of the group that each sector of a published table belongs
# to.
#
# **Conflict** ([lesson 11](11_india_today.ipynb)). A smallest set of limits and rules that cannot all hold.
#
# **Conservative** ([lesson 3](03_intervals.ipynb)). At pessimism 1: every interval is taken at its unfavourable end.
#
# **Cost of a rule** ([lesson 11](11_india_today.ipynb)). What the objective would win if the rule were dropped and
# the model solved again.
#
# **Cost of conserved energy** ([lesson 10](10_who_pays.ipynb)). A device's extra cost, with any administration,
# divided by the discounted kWh that it saves. It is the avoided cost at which the device breaks even.
#
# **Cost share** ([lesson 2](02_payback.ipynb)). The part of a device's basic price that its maker spends on one
# sector's goods.
#
# **Cost tests** ([lesson 10](10_who_pays.ipynb)). Four ratios of benefit to cost, each from one point of view.
# *Participant*: the household. *Administrator*: the programme, against the cost of supply. *Total resource*: everyone
# together, so that transfers cancel. *Ratepayer*: the utility's other customers, who must cover its lost sales. A
# ratio above 1 passes.
#
# **Counterfactual** ([lesson 2](02_payback.ipynb)). What would have happened without the support. On `whole` the
# household keeps a device that works, so all of the BAT's making is charged. On `extra` it buys a BAU device, so only
# the difference is charged.
#
# ### D to G
#
# **Dependency problem** ([lesson 3](03_intervals.ipynb)). Interval arithmetic treats each appearance of an uncertain
# number as a separate unknown, and so can give a range that is too wide.
#
# **Direct scope** ([lesson 1](01_multipliers.ipynb)). Only the sector that gets the order.
#
# **Discount rate** ([lesson 3](03_intervals.ipynb)). The yearly rate at which a later amount counts for less.
# Applying it is *discounting*. At 10%, 110 next year counts as 100 today.
#
# **Domestic flows** ([lesson 9](09_your_case.ipynb)). Sales between sectors that hold only what the country's own
# firms make. *Total flows* have the imports mixed in.
#
# **Dominated** ([lesson 7](07_robustness.ipynb)). A portfolio is dominated if another is at least as good on both
# aims, and better on one.
#
# **Draw** ([lesson 7](07_robustness.ipynb)). One set of inputs, picked at random from their ranges.
#
# **Dual price** ([primer](02b_linear_programs.ipynb)). How much the best objective changes for each unit by which a
# row's limit is raised, for a small change. With binaries in the model, it holds them fixed.
#
# **E3S** ([lesson 6](06_impacts.ipynb)). The paper's name for a portfolio's economic, energy, environmental and
# social impacts.
#
# **Efficient frontier** ([lesson 7](07_robustness.ipynb)). The portfolios that are not dominated. Along it, more of
# one aim costs some of the other.
#
# **Embodied** ([lesson 2](02_payback.ipynb)). The energy used, or the GHG emitted, in making a device, through all
# the suppliers within the scope.
#
# **EPBT** ([lesson 2](02_payback.ipynb)). Energy payback time: embodied energy over the energy avoided in a year.
#
# **Epsilon-constraint method** ([lesson 7](07_robustness.ipynb)). Finding the efficient frontier by putting a floor
# under one aim, making the other as large as possible, and raising the floor.
#
# **Extra cost** ([lesson 10](10_who_pays.ipynb)). The BAT's price, less the present value of the BAU purchases that
# it avoids.
#
# **Feasible** ([primer](02b_linear_programs.ipynb)). Meeting every row. All such points form the *feasible region*. A
# model with none is *infeasible*.
#
# **Final demand** ([lesson 1](01_multipliers.ipynb)). Purchases that are not inputs to something else for sale: by
# households, government, investors and customers abroad.
#
# **Finding** ([lesson 8](08_replication.ipynb)). One independent result in the ledger. Several claims may rest on the
# same one.
#
# **Formulation** ([lesson 5](05_strategies.ipynb)). The choice of what the gain measures. The paper has two, `ghg`
# and `energy`. The package adds `peak`, `jobs` and `benefit`.
#
# **Free rider** ([lesson 10](10_who_pays.ipynb)). Someone who takes the support, and would have bought the efficient
# device without it.
#
# **Free variable** ([lesson 4](04_minimax.ipynb)). A variable that may be negative. Unless told otherwise, python-mip
# keeps every variable at 0 or above.
#
# **Fuel switch** ([lesson 9](09_your_case.ipynb)). A measure that uses more of one kind of energy to use less of
# another, such as an induction stove in place of a gas one.
#
# **Gain** ([lesson 3](03_intervals.ipynb)). What is saved over a device's life less what it embodies, for each dollar
# of support. The paper calls a portfolio's guaranteed gain its "risk", although more is better.
#
# **GDP** ([lesson 6](06_impacts.ipynb)). Gross domestic product: the value added of all sectors, plus the taxes on
# products.
#
# **GHG** ([lesson 1](01_multipliers.ipynb)). Greenhouse gas. Here it is carbon dioxide, methane and nitrous oxide, in
# CO2e.
#
# **GPBT** ([lesson 2](02_payback.ipynb)). GHG payback time: embodied GHG over the GHG avoided in a year.
#
# **Grid** ([lesson 2](02_payback.ipynb)). The electricity network, with its power stations. Its *grid factor* is the
# GHG emitted for each kWh delivered.
#
# **Gross** ([lesson 6](06_impacts.ipynb)). With nothing taken off. A *net* figure takes off what is displaced.
#
# **Guarantee** ([lesson 4](04_minimax.ipynb)). What a portfolio gives in the worst of the cases that were allowed
# for. It says nothing of other cases.
#
# ### H to O
#
# **Hedge** ([lesson 4](04_minimax.ipynb)). To mix choices that fail in different scenarios, so that the mix has a
# better worst case than any of them.
#
# **Indirect rebound** ([lesson 6](06_impacts.ipynb)). The part of the GHG avoided that is emitted again through
# respending.
#
# **Indirect scope** ([lesson 1](01_multipliers.ipynb)). The sector that gets the order, and all its suppliers: Type
# I. It is a running total. The step up from the direct scope is the *supply-chain effect*.
#
# **Induced scope** ([lesson 1](01_multipliers.ipynb)). The indirect scope, and the spending of wages: Type II. It is
# a running total. The step up from the indirect scope is the *wage-spending effect*.
#
# **Input-output table** ([lesson 1](01_multipliers.ipynb)). A year's sales between sectors. A row is a seller, and a
# column is a buyer.
#
# **Integer program** ([primer](02b_linear_programs.ipynb)). A linear program in which some variables must be whole
# numbers. If others need not be, it is a *mixed-integer* program.
#
# **Intensity** ([lesson 1](01_multipliers.ipynb)). An account for each dollar of a sector's own output.
#
# **Interval** ([lesson 3](03_intervals.ipynb)). A number known only to lie between a low end and a high end. It says
# nothing of which values are likely.
#
# **Inverse program** ([lesson 8](08_replication.ipynb)). A linear program that starts from the answers, and looks for
# coefficients that would make them the best. Solving one is *inverse optimisation*. Its *margin* is the least by
# which a funded technology's score beats an unfunded one's.
#
# **Job** ([lesson 1](01_multipliers.ipynb)). One person's work for one year, also called a job-year.
#
# **Labels** ([lesson 8](08_replication.ipynb)). The 42 numbers printed in the paper's Figure 2: each solution's low
# return, high return and gain.
#
# **Lap** ([lesson 1](01_multipliers.ipynb)). One round of the household loop: from wages to purchases, to output, and
# back to wages.
#
# **Least share** ([lesson 11](11_india_today.ipynb)). The smallest part of the budget that a technology may get, if
# it is funded at all.
#
# **Ledger** ([lesson 8](08_replication.ipynb)). Our list of the paper's claims, each with a verdict and the evidence
# for it.
#
# **Leontief inverse** ([lesson 1](01_multipliers.ipynb)). The matrix that turns final demand into the output that it
# calls for, through every tier.
#
# **Life-cycle assessment** ([lesson 2](02_payback.ipynb)). LCA: counting what a product causes, from its making
# through its use.
#
# **Linear program** ([primer](02b_linear_programs.ipynb)). A problem of choosing numbers, the *variables*, to make a
# weighted sum of them as large or as small as possible, within limits on other weighted sums.
#
# **Market** ([lesson 11](11_india_today.ipynb)). The most devices of a technology that can be funded, given its sales
# and the number that exist.
#
# **Minimax** ([lesson 4](04_minimax.ipynb)). Choosing the portfolio whose worst case is best. Young's rule does so
# with one row for each scenario.
#
# **Multiplier** ([lesson 1](01_multipliers.ipynb)). The total of an account that comes with one dollar of final
# demand for a sector.
#
# **Net benefit** ([lesson 10](10_who_pays.ipynb)). The avoided cost, less the extra cost and the administration. With
# its sign turned, and divided by the tonnes abated, it is the *net cost* of a tonne.
#
# **Nudge** ([primer](02b_linear_programs.ipynb)). To move a row's limit a little and solve again, in order to find
# its dual price.
#
# **Objective** ([primer](02b_linear_programs.ipynb)). The quantity that a model makes as large, or as small, as it
# can. Its best value is the *optimum*.
#
# **Objective line** ([primer](02b_linear_programs.ipynb)). All the points at which the objective has one value.
# Sliding it across the feasible region finds the optimum.
#
# **One-sided account** ([lesson 6](06_impacts.ipynb)). A count of jobs or value added whose dollars do not add up,
# such as one that takes off lost electricity sales and leaves out respending.
#
# **Output** ([lesson 1](01_multipliers.ipynb)). The value of all that a sector makes in a year. An *output
# multiplier* is the output of all sectors that one dollar of final demand calls for.
#
# ### P to R
#
# **Paper** ([lesson 2](02_payback.ipynb)). Singh, Henriques & Martins (2019), "A multiobjective optimization approach
# to support end-use energy efficiency policy design: the case-study of India", *International Journal of Sustainable
# Energy Planning and Management* 23, 55-68.
#
# **Path** ([lesson 2](02_payback.ipynb)). One chain of purchases in a supply chain. *Structural path analysis* ranks
# the paths by what they carry.
#
# **Payback cap** ([lesson 5](05_strategies.ipynb)). The longest payback time that a funded technology may have.
#
# **Peak** ([lesson 11](11_india_today.ipynb)). The hours when demand for electricity is highest. A device's *peak
# factor* is its load in those hours over its mean load through the year.
#
# **Pessimism** ([lesson 3](03_intervals.ipynb)). Or *pessimism index*: a number from 0 to 1 that picks a point in an
# interval, from its favourable end to its unfavourable one. It is an attitude, and not a probability.
#
# **Portfolio** ([lesson 4](04_minimax.ipynb)). The *shares* of a budget that go to each technology. They add up to 1.
#
# **Premium** ([lesson 3](03_intervals.ipynb)). The BAT's price less the BAU's. Support can be a part of the premium,
# or of the whole price.
#
# **Present value** ([lesson 3](03_intervals.ipynb)). What later amounts count for today, once each is discounted.
#
# **Price of a rule** ([lesson 11](11_india_today.ipynb)). Its dual price: what a small change in its limit is worth,
# while the same technologies are funded.
#
# **Price year** ([lesson 9](09_your_case.ipynb)). The year whose prices an amount is stated in. A price must be moved
# to the economy's year before it meets a multiplier.
#
# **Primary energy** ([lesson 2](02_payback.ipynb)). Energy counted as it comes from nature, such as coal, before it
# is turned into electricity.
#
# **Primary inputs** ([lesson 9](09_your_case.ipynb)). All that a sector pays for, other than the goods of the
# country's own sectors: wages, profit, taxes and imports.
#
# **Process study** ([lesson 2](02_payback.ipynb)). A life-cycle assessment that lists physical inputs one by one.
# What it misses by stopping is its *truncation error*.
#
# **Productive** ([lesson 1](01_multipliers.ipynb)). Able to make more than it uses up, so that the tiers die out.
#
# **Ratepayer** ([lesson 10](10_who_pays.ipynb)). Anyone who pays the utility's tariff.
#
# **Rebound** ([lesson 10](10_who_pays.ipynb)). The part of a saving that is lost because a device that is cheaper to
# run is used more. Respending causes a further loss, the indirect rebound.
#
# **Rebuild** ([lesson 8](08_replication.ipynb)). Running the paper's method on data that we collected ourselves.
#
# **Regret** ([lesson 7](07_robustness.ipynb)). How much better you could have done, had you known the true values.
#
# **Remedy** ([lesson 11](11_india_today.ipynb)). One change that is enough, by itself, to make an infeasible model
# feasible.
#
# **Respending** ([lesson 6](06_impacts.ipynb)). Households' spending of what they save on their bills. It sustains
# jobs, and causes emissions too.
#
# **Return** ([lesson 3](03_intervals.ipynb)). The SIR, or savings-to-investment ratio: the discounted kWh that a
# device saves over its life, for each dollar of support.
#
# **Rival** ([lesson 7](07_robustness.ipynb)). A portfolio chosen with hindsight, under the same limits, against which
# regret is measured.
#
# **Row** ([primer](02b_linear_programs.ipynb)). One limit in a model, also called a constraint. The name comes from
# its place in the model's matrix.
#
# **Rule** ([lesson 11](11_india_today.ipynb)). A row that a policy maker adds to the portfolio model, on the shares
# or on which technologies are funded.
#
# ### S to Z
#
# **Scenario** ([lesson 4](04_minimax.ipynb)). One complete account of how things might turn out, with a value for
# every technology.
#
# **Scope** ([lesson 1](01_multipliers.ipynb)). How far a multiplier looks: direct, indirect or induced.
#
# **Score** ([lesson 5](05_strategies.ipynb)). What a dollar given to one technology adds to the objective: its return
# and its gain, weighted.
#
# **Sector** ([lesson 1](01_multipliers.ipynb)). A group of firms that make much the same thing.
#
# **Share cap** ([lesson 4](04_minimax.ipynb)). The largest part of the budget that one technology may get.
#
# **Shared inputs** ([lesson 7](07_robustness.ipynb)). Inputs, such as the discount rate, that enter several
# intervals, so that those cannot vary independently.
#
# **Sheet** ([lesson 2](02_payback.ipynb)). The table of technologies, with each one's energy use, prices, life and
# cost shares.
#
# **Slack** ([primer](02b_linear_programs.ipynb)). The room that a solution leaves between a row and its limit.
#
# **Solver** ([primer](02b_linear_programs.ipynb)). The program that finds a model's optimum. We write models for it
# with the library python-mip.
#
# **Standard error** ([lesson 7](07_robustness.ipynb)). The typical size of the error in a figure that is estimated
# from random draws.
#
# **Strategy** ([lesson 5](05_strategies.ipynb)). A weight on return together with a pessimism. The paper's seven
# *solutions* are seven strategies.
#
# **Support** ([lesson 3](03_intervals.ipynb)). The money that the state pays towards one device: the subsidy.
#
# **Tariff** ([lesson 6](06_impacts.ipynb)). The price that a household pays for a kWh.
#
# **Technical coefficient** ([lesson 1](01_multipliers.ipynb)). What one sector buys from another, for each dollar of
# the buyer's output.
#
# **Technical savings potential** ([lesson 6](06_impacts.ipynb)). The kWh that the funded devices save over their
# lives, if each replaces an ordinary one, runs for its expected hours, and lasts.
#
# **Technology** ([lesson 2](02_payback.ipynb)). A pair of devices, BAT and BAU, that do the same job.
#
# **Threshold** ([lesson 7](07_robustness.ipynb)). The value of an input at which the decision changes.
#
# **Tier** ([lesson 1](01_multipliers.ipynb)). One round of suppliers. Tier 0 is the order itself, and tier 1 is its
# inputs.
#
# **Tornado plot** ([lesson 7](07_robustness.ipynb)). A bar for each input, which shows how far a result moves as that
# input alone crosses its range. The longest is at the top.
#
# **Transfer** ([lesson 10](10_who_pays.ipynb)). A payment that one party loses and another receives, with nothing
# used up. Support is one.
#
# **Type I and Type II** ([lesson 1](01_multipliers.ipynb)). Multipliers without the spending of wages, and with it.
#
# **Unbounded** ([primer](02b_linear_programs.ipynb)). Said of a model whose objective can improve without end.
# Usually a row is missing.
#
# **Utility** ([lesson 10](10_who_pays.ipynb)). The company that supplies electricity.
#
# **Value added** ([lesson 1](01_multipliers.ipynb)). Wages plus profits: a sector's output less what it buys from
# others.
#
# **Variable** ([primer](02b_linear_programs.ipynb)). A number that a model is free to choose.
#
# **Variance** ([lesson 4](04_minimax.ipynb)). The mean squared distance of outcomes from their mean. It counts a good
# surprise as heavily as a bad one.
#
# **Weight** ([lesson 5](05_strategies.ipynb)). How much return counts in the objective, from 0 to 1. The gain gets
# the rest.

# %% [markdown]
# ## Symbols
#
# A letter below the line says which one is meant: $i$ is a technology, $j$ and $k$ are sectors, $s$ is a scenario,
# and $t$ is a year.
#
# ### The economy
#
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $z_{jk}$ | What sector $j$ sells to sector $k$ | USD |
# | $X$ | Each sector's output | USD |
# | $f$ | Final demand: an order on each sector | USD |
# | $A$, $a_{jk}$ | Technical coefficients, $z_{jk} / X_k$ | USD per USD |
# | $I$ | The identity matrix | |
# | $L$ | The Leontief inverse, $(I - A)^{-1}$ | USD per USD |
# | $e$ | Intensities | the account's, per USD |
# | $m$ | Multipliers: $eL$ for Type I | the account's, per USD |
# | $w$ | Wages for each dollar of output | USD per USD |
# | $c$ | Households' purchases for each dollar of income | USD per USD |
# | $A^*$, $e^*$ | $A$ and $e$, with households added as a sector | |
#
# ### One device
#
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $P$ | Shop price | USD |
# | $\theta$ | Basic price, as a part of the shop price | |
# | $\kappa_j$ | Cost share of sector $j$ | |
# | $E$ | What it embodies | MJ, or kg CO2e |
# | $ES$ | Electricity saved | kWh a year |
# | $FS$ | Other fuel saved | MJ a year |
# | $T$ | Life | years |
# | $\tau$ | Payback time | years |
# | $d$ | Discount rate | a year |
# | $S$ | Support | USD |
# | $C$ | Extra cost: the BAT's price, less the BAU purchases that it avoids | USD |
# | $K$ | Cost of administration | USD |
# | $\phi$ | Free riders, as a part of all who take the support | |
# | $\psi$ | Rebound, as a part of the saving | |
#
# ### Linear programs and intervals
#
# | Symbol | Meaning |
# |---|---|
# | $x$ | The variables: what we choose. In a portfolio, $x_i$ is a share of the budget |
# | $r$ | The objective's coefficients. In a portfolio, $r_i$ is a return, and $r_{si}$ is that return in a scenario |
# | $M$, $b$ | The rows and their limits, as in $Mx \le b$ |
# | $\lambda$ | A dual price |
# | $[\underline{r}, \overline{r}]$ | An interval, here for $r$, from its low end to its high end |
# | $p$ | Pessimism. $r(p)$ is the point of the interval at that pessimism |
#
# ### The portfolio
#
# | Symbol | Meaning |
# |---|---|
# | $y_i$ | 1 if a technology may be funded, and 0 if not |
# | $g_i$, $g_{si}$ | Its gain for each dollar, and that gain in a scenario |
# | $v$ | What the portfolio guarantees: its value in the worst case allowed for |
# | $\beta$ | The weight on return |
# | $B$ | The budget |
# | $n_i$ | The number of devices funded, $x_i B / S_i$ |
# | $h$ | The most technologies that may be funded |
# | $u_i$ | The share cap |
# | $\ell$ | The least share |
# | $\tau_{\max}$ | The payback cap |
# | $\rho$, $\omega$, $\delta$, $\delta_i$, $\mu_i$ | Pessimism on return, gain, $h$, $u_i$ and $\tau_{\max}$ |
# | $\alpha_i$ | A rule's weights |
# | $\Gamma$ | The budget of uncertainty |
# | $\eta$, $\eta_i$ | Helper variables that write the budget of uncertainty as rows |
# | $\varepsilon$ | A floor that is demanded: on the other aim, or on a margin |
# | $x'$ | A rival portfolio |
# | $R$ | Regret |
# | $N$ | The number of draws |
# | $q$ | A fraction of the draws |
#
# ### Other people's letters
#
# So that no letter does two jobs, we depart from some customs. Textbooks, and the package's own docstrings, write $x$
# for output and $s$ for intensities, and write a linear program with $c$ and $A$. The paper writes $I$ for
# support.

# %% [markdown]
# ## Technologies
#
# | Code | Technology |
# |---|---|
# | `TFL` | Tube light, or tubular fluorescent lamp |
# | `CF` | Ceiling fan |
# | `TV` | Television |
# | `COM` | Computer |
# | `FR` | Refrigerator |
# | `RAC` | Air conditioner, for one room |
# | `WM` | Washing machine |
# | `EG` | Water heater, or electric geyser |
# | `WEP` | Water pump |
#
# The case for India in 2024, in lessons 10 and 11, has its own sheet.
#
# | Code | Technology |
# |---|---|
# | `LED` | LED bulb |
# | `FAN` | Brushless fan |
# | `AC` | Inverter air conditioner |
# | `FRFF` | Frost-free refrigerator |
# | `FRDC` | Direct-cool refrigerator, which is defrosted by hand |
# | `SWH` | Solar water heater |
# | `IND` | Induction stove |
# | `E2W` | Electric two-wheeler |

# %% [markdown]
# ## Units
#
# | Unit | Meaning |
# |---|---|
# | kW | A kilowatt: a rate of using energy |
# | kWh | A kilowatt for an hour, which is 3.6 MJ. A TWh is a billion kWh |
# | MJ | A megajoule. A TJ is a million MJ, and a PJ a billion |
# | t | A tonne, which is 1,000 kg. A kt is a thousand tonnes, and a Mt a million |
# | USD | US dollars, of the case's price year |
# | lakh, crore | A hundred thousand, and ten million |
