"""Prints PyX's answers on random paths: python3 tests/peers/pyx_answers.py > tests/answers/data/pyx.jsonl"""
import json, random
from pyx import normpath, path, unit

unit.set(defaultunit="pt")
normpath.set(epsilon=1e-5)
random.seed(1)

def pt(length):
    return float(f"{unit.topt(length):.10g}")

def random_path():
    numbers = lambda count: [random.randint(-999, 999) / 10 for _ in range(count)]
    steps = [("M", numbers(2))] + [random.choice([("L", numbers(2)), ("C", numbers(6))]) for _ in range(random.randint(1, 3))]
    kinds = {"M": path.moveto_pt, "L": path.lineto_pt, "C": path.curveto_pt}
    data = "".join(kind + " ".join(map(str, values)) for kind, values in steps)
    return data, path.path(*(kinds[kind](*values) for kind, values in steps)).normpath()

for _ in range(300):
    (data, curve), (other_data, other) = random_path(), random_path()
    at = round(random.uniform(0.05, 0.95) * pt(curve.arclen()), 3)
    place = curve.arclentoparam_pt(at)
    pieces, frame = curve.split([place]), curve.trafo(place)
    print(json.dumps({
        "data": data, "other": other_data, "at": at, "length": pt(curve.arclen()),
        "point": [pt(value) for value in pieces[0].atend()],
        "tangent": [round(frame.matrix[0][0], 9), round(frame.matrix[1][0], 9)],
        "curvature": float(f"{curve.curvature_pt([place])[0]:.9g}"),
        "pieces": [pt(piece.arclen()) for piece in pieces],
        "joined": pt(curve.joined(other).arclen()),
    }, separators=(",", ":")))
