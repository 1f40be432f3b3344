"""Times auslander's resolutions of the simple modules, and its jobs on modules."""

import json
import time
from typing import Any

import auslander


def build(algebra: auslander.Algebra, data: dict[str, Any]) -> auslander.Module:
    if "simple" in data:
        module = algebra.simple(data["simple"])
    else:
        module = algebra.module_sparse(
            data["dimensions"], [[tuple(entry) for entry in matrix] for matrix in data["matrices"]]
        )
    return module.syzygy(data["syzygy"]).module if data["syzygy"] else module


def report(key: str, value: object, seconds: float) -> None:
    print(json.dumps({key: value, "seconds": seconds}))


def resolve(algebra: auslander.Algebra, length: int, started: float) -> None:
    resolutions = [algebra.simple(v).resolve(length) for v in range(algebra.num_vertices)]
    seconds = time.perf_counter() - started

    ranks = [0] * (length + 1)
    for resolution in resolutions:
        for step, term in enumerate(resolution.terms):
            ranks[step] += sum(term.top_dims())
    report("ranks", [rank for rank in ranks if rank], seconds)


def compute(
    job: str, algebra: auslander.Algebra, modules: list[auslander.Module]
) -> tuple[str, object]:
    if job == "hom":
        return "dimensions", [modules[0].hom_dim(modules[1])]
    if job == "decompose":
        return "summands", sorted(summand.dims for summand in modules[0].decompose().summands)
    if job == "tau":
        return "dimension_vector", modules[0].tau().dims
    return "indecomposables", len(algebra.ar_quiver())


def main(text: str) -> None:
    data = json.loads(text)
    p: int = data["characteristic"]
    field = auslander.PrimeField(p)
    quiver = auslander.Quiver(data["vertices"], [tuple(ends) for ends in data["arrows"]])
    relations = [[(int(c) % p, word) for c, word in terms] for terms in data["relations"]]

    def construct() -> auslander.Algebra:
        # The default budget for its certificate is too small for the preprojective algebra of E7.
        return auslander.Algebra.from_relations(quiver, relations, field, max_origin_terms=10**9)

    if data["job"] == "resolve":
        print("Computing.", flush=True)
        started = time.perf_counter()
        resolve(construct(), data["length"], started)
        return

    algebra = construct()
    modules = [build(algebra, module) for module in data["modules"]]
    print("Computing.", flush=True)
    started = time.perf_counter()
    key, value = compute(data["job"], algebra, modules)
    report(key, value, time.perf_counter() - started)
