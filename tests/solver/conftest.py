import pytest

from eetportfolio import solver


@pytest.fixture(params=["cbc", "highs"])
def each_solver(request):
    with solver.using(request.param):
        yield request.param
