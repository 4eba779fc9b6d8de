"""Stretches of one road may lie in cities of one name."""

from mapvet.garmin.routing.model_addresses import Address, describe

CITIES = {1: {"city": "Neustadt", "region": "Hessen"}, 2: {"city": "Neustadt", "region": "Bayern"}}


def test_they_are_told_apart_by_their_regions():
    address = Address(3, [], [(1, 1, 1), (2, 2, 0)], [])
    facts, _ = describe(address, lambda table, number: CITIES[number])
    assert facts["city_stretches"] == (
        "1-1 left Neustadt, Hessen; 1-1 right Neustadt, Hessen; 2-3 left Neustadt, Bayern"
    )
