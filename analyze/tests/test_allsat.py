"""--engine picosat on listings that are long enough to be split over many solvers."""

import random

from harness import CODES, Case, rounds

PICOSAT = ("--engine", "picosat")


def tangled_model(seed):
    """Inputs, latches and feedback. Many cubes hold no stable state, and some hold hundreds.

    Odd seeds give mostly multi-valued variables, for which the solvers use probing.
    """
    pick = random.Random(seed)
    names = [f"v{i}" for i in range(18 if seed % 2 else 26)]
    highest = {name: pick.choice((1, 2, 3) if seed % 2 else (1, 1, 1, 2)) for name in names}

    def test():
        name = pick.choice(names)
        return f"{name} {pick.choice(('<', '>='))} {pick.randint(1, highest[name])}"

    lines = [f"{name} in 0..{highest[name]}" for name in names]
    for name in names[5 if seed % 2 else 7 :]:
        for level in range(highest[name], 0, -1):
            own = f"{name} >= {level}" if pick.random() < 0.3 else test()
            lines.append(f"{name} <- {level} if {own} & {test()} | {test()} & {test()}")
    return "\n".join(lines) + "\n"


class SplitListings(Case):
    """The model counter is the reference. It shares no search with AllSAT from 512 states on."""

    def test_they_have_each_state_once(self):
        long_listings = 0
        for seed in rounds(15):
            words = (self.write("m.mvn", tangled_model(seed)), "--code", CODES[seed % 3])
            expected = sorted(self.out("stable", *words).splitlines())
            self.assertEqual(sorted(self.out("stable", *words, *PICOSAT).splitlines()), expected)
            long_listings += len(expected) > 512
        self.assertGreater(long_listings, 0)

    def test_projections_and_shards(self):
        shown = ("--show", ",".join(f"v{i}" for i in range(2, 17)))
        for seed in rounds(4):
            path = self.write("m.mvn", tangled_model(seed))
            found = [
                row
                for i in (1, 2, 3)
                for row in self.out("stable", path, *shown, *PICOSAT, "--shard", f"{i}/3").split(
                    "\n"
                )
                if row[:1].isdigit()
            ]
            self.assertEqual(
                sorted(found), sorted(self.out("stable", path, *shown).splitlines()[1:])
            )
