"""Writes tests/answers/data/clothoids.txt with pyclothoids: three clothoid arcs from (0, 0) to (1, 0).

Each line has the angle and curvature at the start, those at the end, the peak curvature and the length.
"""
import random

from pyclothoids import SolveG2

random.seed(1)
for widest, tightest in [(1.2, 2), (2, 4), (2.8, 4), (2.8, 40)]:
    for _ in range(30):
        ends = [round(random.uniform(-most, most), 3) for most in (widest, tightest) * 2]
        arcs = SolveG2(0, 0, *ends[:2], 1, 0, *ends[2:])
        peak = max(abs(bend) for arc in arcs for bend in (arc.KappaStart, arc.KappaEnd))
        print(*ends, round(peak, 7), round(sum(arc.length for arc in arcs), 7))
