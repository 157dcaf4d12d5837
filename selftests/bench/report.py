# SPDX-License-Identifier: GPL-2.0
"""What a case has found."""
from statistics import median


def progress(text):
    print(f"   {text}", flush=True)


def ratio(samples, name, base):
    """The median over rounds, so that a slow spell of the machine cancels."""
    return median(a / b for a, b in zip(samples[name], samples[base]))


class Report:
    def __init__(self):
        self.figures, self.targets = [], []

    def figure(self, name, title, unit, samples, base=None):
        """`samples` has a list, or one number, for each contender."""
        self.figures.append(dict(
            name=name, title=title, unit=unit, base=base,
            samples={who: one if isinstance(one, list) else [one]
                     for who, one in samples.items()}))

    def at_most(self, title, value, limit):
        self.targets.append(dict(title=title, value=value, bound="most",
                                 limit=limit, met=value <= limit))

    def at_least(self, title, value, limit):
        self.targets.append(dict(title=title, value=value, bound="least",
                                 limit=limit, met=value >= limit))

    def growth(self, name, things, rounds):
        """Each round has the seconds of each step, for two counts of things."""
        few, many = rounds[0]
        for step in rounds[0][few]:
            self.figure(f"{name}-{step}", f"The time to {step} {things}", "s",
                        {f"kfe, {count:,}": [one[count][step] for one in rounds]
                         for count in (few, many)}, f"kfe, {few:,}")
            self.at_most(f"the growth of the time to {step}", median(
                one[many][step] / one[few][step] for one in rounds),
                1.2 * many / few)
