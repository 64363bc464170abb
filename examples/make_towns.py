"""Writes towns.csv and towns.links: a made-up network of flights between made-up towns.

It follows the model that embedders fit to real networks. Each town has an angle and a hidden
degree κ. Two towns are linked with a chance that falls with the angle between them and rises with
both their κ, and a town's radius falls with the logarithm of its κ.
"""

from __future__ import annotations

import itertools
import math
import random
from pathlib import Path

COUNT = 1500
#: The radius of the towns with the least κ.
RIM = 38.0
#: How sharply the chance of a link falls with the angle.
BETA = 2.5

REGIONS = "Highlands Lakes Delta Coast Islands Cape Dunes Plains Forest Fjords"
STEMS = """Alder Amber Ash Aspen Barley Bay Beech Birch Black Bramble Briar Bright Cedar Chalk
Clay Clover Cold Copper Coral Crane Crow Deep Dove Dusk East Elder Elm Ember Fair Falcon Fern Flint
Fox Frost Gold Gorse Gull Hare Hazel Heath Heron High Holly Iron Ivy Lark Laurel Linden Long Maple
Marsh Mill Mist Moss North Oak Otter Pine Raven Reed Rowan Salt Sand Silver Slate Stone"""
ENDINGS = """bank bridge brook burn bury cliff combe cove crest dale fell field ford gate haven holm
hurst mere moor mouth port reach ridge stead vale wick"""


def main(folder: Path) -> None:
    chance = random.Random(5)
    names = ["".join(parts) for parts in itertools.product(STEMS.split(), ENDINGS.split())]
    names = chance.sample(names, COUNT)
    regions = REGIONS.split()
    homes = chance.choices(range(len(regions)), [chance.uniform(1, 2) for _ in regions], k=COUNT)
    angles = [(home + chance.betavariate(1.6, 1.6)) * math.tau / len(regions) for home in homes]
    kappas = [min(chance.paretovariate(1.15), 400.0) for _ in range(COUNT)]

    def are_linked(a: int, b: int) -> bool:
        angle = math.pi - abs(math.pi - abs(angles[a] - angles[b]))
        reach = 0.09 * kappas[a] * kappas[b] * math.tau / COUNT
        return chance.random() * (1 + math.pow(angle / reach, BETA)) < 1

    links = [pair for pair in itertools.combinations(range(COUNT), 2) if are_linked(*pair)]
    note = "# Made up by make_towns.py. None of this is real.\n"
    rows = [note, "label,r,theta,region,airport,population\n"]
    for name, kappa, angle, home in zip(names, kappas, angles, homes, strict=True):
        airport = "international" if kappa > 25 else "regional" if kappa > 4 else "local"
        population = round(9000 * kappa * chance.lognormvariate(0, 0.5), -2)
        r = RIM - 2 * math.log(kappa)
        rows.append(f"{name},{r:.4f},{angle:.6f},{regions[home]},{airport},{population:.0f}\n")
    (folder / "towns.csv").write_text("".join(rows))
    (folder / "towns.links").write_text(
        note + "".join(f"{names[a]} {names[b]}\n" for a, b in links)
    )


if __name__ == "__main__":
    main(Path(__file__).parent)
