"""Who pays whom when an appliance is subsidised."""

from .._common import _checks
from ..plots import GREY, INK, Picture
from ._board import BLUE, GREEN, ORANGE, board

_PARTIES = {
    "Programme": ((110, 50), "the state, with\ntaxpayers' money"),
    "Household": ((400, 50), "buys the\nefficient appliance"),
    "Utility": ((690, 50), "sells less\nelectricity"),
    "Officials": ((110, 200), "run the scheme"),
    "Makers and shops": ((400, 200), "supply the appliance"),
    "Mines and plants": ((690, 200), "supply less power"),
}
# Each payment: who loses it, who gains it, where its arrow starts and ends, and where its name stands.
_PAYMENTS = {
    "support": ("Programme", "Household", (190, 50), (320, 50), (255, 34)),
    "bill saving": ("Utility", "Household", (610, 50), (480, 50), (545, 34)),
    "administration": ("Programme", "Officials", (110, 84), (110, 166), (118, 125)),
    "extra cost": ("Household", "Makers and shops", (400, 84), (400, 166), (408, 125)),
    "avoided cost": ("Mines and plants", "Utility", (690, 166), (690, 84), (698, 125)),
}
# Each cost test: whose books it keeps, its benefits, and its costs.
_TESTS = {
    "participant": (["Household"], ["support", "bill saving"], ["extra cost"]),
    "administrator": (["Programme", "Utility"], ["avoided cost"], ["support", "administration"]),
    "total_resource": (["Programme", "Household", "Utility"], ["avoided cost"], ["administration", "extra cost"]),
    "ratepayer": (["Programme", "Utility"], ["avoided cost"], ["support", "bill saving", "administration"]),
}


def who_pays(test: str | None = None) -> Picture:
    """The five payments that a subsidy changes. Name a `test` of `appraisal.cost_tests` to see which of them it counts.

    >>> who_pays("participant")
    Who pays whom: the participant test. ... Benefits: support, bill saving. Costs: extra cost.
    """
    title = "Who pays whom: each arrow points to the party that receives it"
    alt = "; ".join(f"{name} goes from {loser} to {gainer}" for name, (loser, gainer, *_) in _PAYMENTS.items())
    alt = f"Five arrows: {alt.lower()}."
    inside = ["Programme", "Household", "Utility"]
    benefits: list[str] = []
    costs: list[str] = []
    if test is not None:
        _checks.one_of(test, _TESTS, "test")
        inside, benefits, costs = _TESTS[test]
        title = f"Who pays whom: the {test.replace('_', ' ')} test"
        alt += f" Benefits: {', '.join(benefits)}. Costs: {', '.join(costs)}."
    with board(title, alt, 242) as page:
        for party, (centre, role) in _PARTIES.items():
            page.card(centre, (160, 68), party, role, BLUE if party in inside else GREY)
        for name, (_, _, start, end, place) in _PAYMENTS.items():
            if name in benefits:
                colour, label = GREEN, f"{name}\n(a benefit)"
            elif name in costs:
                colour, label = ORANGE, f"{name}\n(a cost)"
            elif test is not None:
                colour, label = GREY, f"{name}\n(not counted)"
            else:
                colour, label = INK, name
            page.arrow(start, end, colour, width=1.2 if colour == GREY else 2.4)
            if start[0] == end[0]:
                page.note(place, label, colour, ha="left")
            else:
                page.note((place[0], place[1] + 8), label, colour, va="bottom")
    return page.picture
