"""Times hmmlearn on the model of the probabilities benchmark, and checks our answers against it.

pip install hmmlearn
cargo bench -p dp-benches --bench probabilities -- 100000 "$PWD/target/hmm.bin"
OMP_NUM_THREADS=1 python3 benches/hmm_peer.py target/hmm.bin [ROUNDS]
"""

import importlib
import sys
import time
from collections.abc import Callable
from typing import Any

TOLERANCE = 1e-6


def best_time(solve: Callable[[Any], Any], seen: Any, rounds: int) -> tuple[float, Any]:
    """The least time that `solve` takes, and its answer."""
    times, answer = [], None
    for _ in range(rounds):
        start = time.perf_counter()
        answer = solve(seen)
        times.append(time.perf_counter() - start)
    return min(times), answer


def main(path: str, rounds: str = "3") -> None:
    """Prints a row for each of hmmlearn's two implementations on each task."""
    # By name, so that the type checker needs neither package.
    numpy, hmm = map(importlib.import_module, ["numpy", "hmmlearn.hmm"])
    numbers = numpy.fromfile(path, dtype="<f8")
    states, symbols, steps = map(int, numbers[:3])
    ends = numpy.cumsum([states, states * states, states * symbols, steps, 1])
    start, into, emit, seen, likelihood, posteriors = numpy.split(numbers[3:], ends)
    for implementation in ["log", "scaling"]:
        model = hmm.CategoricalHMM(states, n_features=symbols, implementation=implementation)
        model.startprob_ = numpy.exp(start)
        model.transmat_ = numpy.exp(into).reshape(states, states).T.copy()
        model.emissionprob_ = numpy.exp(emit).reshape(states, symbols)
        tasks = [
            ("log-likelihood", model.score, likelihood),
            ("posteriors", model.predict_proba, posteriors),
        ]
        for task, solve, ours in tasks:
            seconds, theirs = best_time(solve, seen.astype(int).reshape(-1, 1), int(rounds))
            gap = numpy.abs(numpy.ravel(theirs) - ours).max()
            print(f"| {task} | hmmlearn, {implementation} | {seconds:.3f} s | {gap:.0e} |")
            if not gap <= TOLERANCE:
                sys.exit(f"{task}: the answers differ by {gap}")


if __name__ == "__main__":
    main(*sys.argv[1:])
