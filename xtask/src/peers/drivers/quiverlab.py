"""Times quiverlab's Hochschild cohomology or homology, by Chouhy and Solotar's resolution."""

import json
import time

import quiverlab


def hochschild(
    quiver: quiverlab.Quiver, relations: list[str], p: int, length: int, homology: bool
) -> list[int]:
    algebra = quiver.algebra(relations=relations, field=quiverlab.GF(p) if p else quiverlab.QQ)
    compute = algebra.hochschild_homology if homology else algebra.hochschild_cohomology
    return [int(dimension) for dimension in compute(length, engine="cs", verbose=False).dims]


def main(text: str, length: int, homology: bool = False) -> None:
    data = json.loads(text)
    p: int = data["characteristic"]
    arrows = {f"a{i}": tuple(ends) for i, ends in enumerate(data["arrows"])}
    quiver = quiverlab.Quiver(vertices=list(range(data["vertices"])), arrows=arrows)
    relations = [
        " + ".join("*".join([c, *(f"a{i}" for i in word)]) for c, word in terms)
        for terms in data["relations"]
    ]
    relations = [relation.replace("+ -", "- ") for relation in relations]

    # quiverlab imports its engines on first use, which is start-up.
    loops = quiverlab.Quiver(vertices=[0], arrows={"x": (0, 0), "y": (0, 0)})
    hochschild(loops, ["x*x", "y*y", "x*y - y*x"], p, 1, homology)

    print("Computing.", flush=True)
    started = time.perf_counter()
    dimensions = hochschild(quiver, relations, p, length, homology)
    print(json.dumps({"dimensions": dimensions, "seconds": time.perf_counter() - started}))
