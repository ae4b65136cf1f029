#!/usr/bin/env python3
"""Times `dp --solver fast` on one thread against specialist tools, checking every answer.

Needs `pip install rapidfuzz edlib pywfa gmpy2` and GNU diff. Input that is not given is
generated from a fixed seed. Prints a Markdown table, where a ratio above 1 means dp is quicker.
"""

# The peers ship no type stubs.
# mypy: disable-error-code="import-not-found, import-untyped"

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import edlib
import gmpy2
import pywfa
from rapidfuzz.distance import LCSseq, Levenshtein

GROUPS = ["random", "near", "far", "lines", "fib"]
Files = tuple[Path, Path]
Run = tuple[str, float]  # An answer, and the seconds it took.


@dataclass
class Contest:
    task: str
    ours: Callable[[], Run]
    peer: str
    theirs: Callable[[], object]


def run_dp(dp: Path, *arguments: object, whole_process: bool = False) -> Run:
    flags = ["--json", "--solver", "fast", "--threads", "1"]
    command = [str(part) for part in (dp.resolve(), *arguments, *flags)]
    start = time.perf_counter()
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    elapsed = time.perf_counter() - start
    report = json.loads(output)
    return str(report["value"]), elapsed if whole_process else report["stats"]["seconds"]


def timed(solve: Callable[[], object]) -> Run:
    start = time.perf_counter()
    answer = solve()
    return str(answer), time.perf_counter() - start


def race(contest: Contest) -> str:
    """A table row from the best of five alternating runs, or of fewer if they are slow."""
    ours: list[float] = []
    theirs: list[float] = []
    while len(ours) < 5 and sum(ours) + sum(theirs) < 4:
        (answer, seconds), (expected, peer_seconds) = contest.ours(), timed(contest.theirs)
        if answer != expected:
            sys.exit(f"{contest.task}: dp gives {answer:.60}, {contest.peer} {expected:.60}")
        ours.append(seconds)
        theirs.append(peer_seconds)
    dp, peer = min(ours), min(theirs)
    cells = [contest.task, f"{dp * 1e3:,.1f}", contest.peer, f"{peer * 1e3:,.1f}"]
    return f"| {' | '.join(cells)} | {peer / dp:.2f}× |"


def read_fasta(path: Path) -> str:
    lines = path.read_text().upper().splitlines()
    return "".join(line.strip() for line in lines if not line.startswith((">", ";")))


def mutate(items: list[str], rate: float, rng: random.Random) -> list[str]:
    """Deletes, replaces or adds to about `rate` of the items."""
    edited = []
    for item in items:
        if rng.random() >= rate:
            edited.append(item)
        else:
            other = rng.choice(items)
            edited += rng.choice([[], [other], [item, other]])
    return edited


def generate(group: str, folder: Path) -> Files:
    rng = random.Random(1)
    if group == "lines":
        old = [f"line {rng.randrange(20_000)}\n" for _ in range(9000)]
        new = [f"added {rng.randrange(20_000)}\n" for _ in range(9000)]
        texts = [old, mutate(old[:3000] + new[:5000] + old[3000:] + new[5000:], 0.2, rng)]
    elif group == "random":
        texts = [[">random\n", *rng.choices("ACGT", k=200_000)] for _ in range(2)]
    else:
        bases = rng.choices("ACGT", k=1_000_000)
        copy = mutate(bases, 0.01 if group == "near" else 0.1, rng)
        texts = [[">original\n", *bases], [">copy\n", *copy]]
    files = (folder / f"{group}-a", folder / f"{group}-b")
    for path, text in zip(files, texts, strict=True):
        path.write_text("".join(text))
    return files


def by_wfa(a: str, b: str, distance: str, scope: str = "score") -> int:
    aligner = pywfa.WavefrontAligner(a, distance=distance, scope=scope, span="end-to-end")
    return abs(int(aligner.wavefront_align(b)))


def by_edlib(a: str, b: str, task: str) -> int:
    return int(edlib.align(a, b, task=task)["editDistance"])


def by_diff(files: Files) -> int:
    done = subprocess.run(["diff", "--minimal", *files], stdout=subprocess.PIPE, check=False)
    if done.returncode > 1:
        done.check_returncode()
    return len(files[0].read_bytes().splitlines()) - done.stdout.count(b"\n< ")


def dna_contests(dp: Path, group: str, files: Files) -> Iterator[Contest]:
    a, b = map(read_fasta, files)
    pair = f"{group} DNA, {len(a):,} × {len(b):,}"
    length = partial(run_dp, dp, "lcs", "--files", *files, "--value-only")
    script = partial(run_dp, dp, "edit-distance", "--files", *files)
    distance = partial(script, "--value-only")
    lcs, edit, edits = f"LCS length, {pair}", f"edit distance, {pair}", f"edit script, {pair}"
    if group == "random":
        yield Contest(lcs, length, "RapidFuzz", lambda: LCSseq.similarity(a, b))
        yield Contest(edit, distance, "RapidFuzz", lambda: Levenshtein.distance(a, b))
    elif group == "near":
        yield Contest(lcs, length, "WFA2", lambda: (len(a + b) - by_wfa(a, b, "indel")) // 2)
        yield Contest(edit, distance, "WFA2", lambda: by_wfa(a, b, "levenshtein"))
        yield Contest(edit, distance, "edlib", lambda: by_edlib(a, b, "distance"))
        yield Contest(edits, script, "WFA2", lambda: by_wfa(a, b, "levenshtein", "full"))
    else:
        yield Contest(edits, script, "edlib", lambda: by_edlib(a, b, "path"))


def contests(options: argparse.Namespace, folder: Path) -> Iterator[Contest]:
    process = partial(run_dp, options.dp, whole_process=True)
    for group in options.only:
        if group == "fib":
            task = f"F({options.fib:,}) in decimal, dp's whole process"
            ours = partial(process, "fib", options.fib)
            yield Contest(task, ours, "GMP", lambda: gmpy2.fib(options.fib).digits())
            continue
        first, second = getattr(options, group) or generate(group, folder)
        if group == "lines":
            ours = partial(process, "lcs", "--files", first, second, "--by", "line")
            theirs = partial(by_diff, (first, second))
            yield Contest("LCS of lines, whole processes", ours, "diff --minimal", theirs)
        else:
            yield from dna_contests(options.dp, group, (first, second))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dp", type=Path, help="the dp binary, built with --release")
    for group, files in [
        ("random", "unrelated FASTA files"),
        ("near", "FASTA files about 99%% alike"),
        ("far", "FASTA files about 90%% alike"),
        ("lines", "versions of a text file"),
    ]:
        parser.add_argument(f"--{group}", nargs=2, type=Path, metavar="FILE", help=f"two {files}")
    parser.add_argument("--fib", type=int, default=10**7, metavar="N", help="the Fibonacci index")
    parser.add_argument("--only", nargs="+", choices=GROUPS, default=GROUPS, help="what to run")
    options = parser.parse_args()
    print("| task | dp, ms | peer | peer, ms | ratio |\n| --- | ---: | --- | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        try:
            for contest in contests(options, Path(folder)):
                print(race(contest), flush=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
