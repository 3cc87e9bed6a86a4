import mip
import numpy as np
import pandas as pd

from eetportfolio import solver

from .verdicts import accepts, refuses


def city(budget=400, hours=30, pump=None, rent=0, least=0, always=False, kind=mip.BINARY):
    model = solver.new_model()
    lamps, fans, on = model.add_var(), model.add_var(), model.add_var(ub=1, var_type=kind)
    cost, time, most = pump or (0, 0, 0)
    pumps = model.add_var(ub=most)
    model.objective = mip.maximize(30 * lamps + 45 * fans + 140 * pumps)
    model += 10 * lamps + 20 * fans + cost * pumps + rent * on <= budget
    model += lamps + fans + time * pumps <= hours
    model += fans <= 16 * on
    model += fans >= (least if always else least * on)
    return model


def by_corners(budget, hours):
    """The city's optimum, from the three places where the best corner can be."""
    fans = np.array([0, np.clip(budget / 10 - hours, 0, min(16, hours)), min(16, hours, budget / 20)])
    lamps = np.minimum(hours - fans, (budget - 20 * fans) / 10)
    return (30 * lamps + 45 * fans)[lamps >= 0].max()


def test_slack():
    accepts("P.1", [41, 6.3, 3.8], (41.0, 6.3, 3.8), np.array([41, 6.3, 3.8]), pd.Series([41, 6.3, 3.8]))
    refuses("P.1", [359, 23.7, 12.2], saying="left over")
    refuses("P.1", [-41, -6.3, -3.8], [3.8, 6.3, 41], 41)


def test_the_tipping_point():
    accepts("P.2", 22.5, 270 / 12)
    refuses("P.2", 45, 7.5, 22, 30)


def test_a_third_device():
    accepts("P.3", city(pump=(50, 2, 3)))
    refuses("P.3", city(), city(pump=(50, 2, 99)), city(pump=(50, 0, 3)), city(pump=(0, 2, 3)))
    refuses("P.3", 1155, saying="model itself")


def test_nudging():
    def slope(step):
        return lambda budget, hours: (by_corners(budget, hours + step) - by_corners(budget, hours)) / step

    accepts("P.4", slope(0.01), slope(0.1), slope(-0.01), slope(1e-4))
    refuses("P.4", slope(1), saying="kink")
    refuses("P.4", lambda budget, hours: 15, lambda budget, hours: by_corners(budget, hours))


def test_projects():
    def knapsack(**kind):
        def build(savings, costs, budget):
            model = solver.new_model()
            y = [model.add_var(obj=saving, **kind) for saving in savings]
            model += mip.xsum(cost * each for cost, each in zip(costs, y, strict=True)) <= budget
            return model

        return build

    accepts("P.5", knapsack(var_type=mip.BINARY), knapsack(var_type=mip.INTEGER, ub=1))
    refuses("P.5", knapsack(ub=1), saying="part of a project")
    refuses("P.5", knapsack(var_type=mip.INTEGER), saying="more than once")


def test_a_least_order():
    accepts("P.6", lambda least: city(rent=60, least=least))
    refuses("P.6", lambda least: city(rent=60, least=least, always=True), saying="order none")
    refuses("P.6", lambda least: city(rent=60), lambda least: city(least=least))
    refuses("P.6", lambda least: city(rent=60, least=least, kind=mip.CONTINUOUS))
