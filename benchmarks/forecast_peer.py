"""Forecasts with statsforecast on one core, for the benchmark `forecast`.

It takes a gzipped CSV file of series and their season, and prints the seconds that AutoETS and AutoTheta
took together. It writes the mean of their forecasts to a second file.
"""

import csv
import gzip
import sys
import time
from collections import defaultdict

import numpy as np
from statsforecast.models import AutoETS, AutoTheta


def main(source: str, season: int, target: str) -> None:
    past: dict[str, list[float]] = defaultdict(list)
    coming: dict[str, list[str]] = defaultdict(list)
    with gzip.open(source, "rt") as lines:
        for row in csv.DictReader(lines):
            if row["is_future"] == "1":
                coming[row["series"]].append(row["position"])
            else:
                past[row["series"]].append(float(row["value"]))

    def forecast(name: str) -> list[list[float]]:
        models = (AutoETS(season_length=season), AutoTheta(season_length=season))
        each = [model.forecast(np.array(past[name]), len(coming[name]), level=[95]) for model in models]
        return [list(np.mean([one[part] for one in each], axis=0)) for part in ("mean", "lo-95", "hi-95")]

    forecast(next(iter(past)))  # The first call loads and compiles.
    start = time.perf_counter()
    forecasts = {name: forecast(name) for name in past}
    print(time.perf_counter() - start)
    with open(target, "w", newline="") as out:
        for name, parts in forecasts.items():
            csv.writer(out).writerows([name, *row] for row in zip(coming[name], *parts, strict=True))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
