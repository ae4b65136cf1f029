#!/usr/bin/env python3
"""Times `dp` on one thread against specialist tools, checking every answer.

Needs `pip install rapidfuzz edlib pywfa gmpy2 parasail biopython` and GNU diff. Input that is not
given is generated from a fixed seed. Prints a Markdown table; a ratio above 1 means dp is quicker.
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
import parasail
import pywfa
from Bio.Align import PairwiseAligner, substitution_matrices
from rapidfuzz.distance import LCSseq, Levenshtein

GROUPS = ["random", "near", "far", "lines", "fib", "proteins", "genomes"]
Files = tuple[Path, Path]
Run = tuple[str, float]  # An answer, and the seconds it took.


@dataclass
class Contest:
    task: str
    ours: Callable[[], Run]
    peer: str
    theirs: Callable[[], object]  # Gives an answer, or a `Run` if it times itself.


def run_dp(dp: Path, *arguments: object, whole_process: bool = False) -> Run:
    flags = ["--json", "--solver", "auto" if arguments[0] == "align" else "fast", "--threads", "1"]
    command = [str(part) for part in (dp.resolve(), *arguments, *flags)]
    start = time.perf_counter()
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    elapsed = time.perf_counter() - start
    report = json.loads(output)
    return str(report["value"]), elapsed if whole_process else report["stats"]["seconds"]


def timed(solve: Callable[[], object]) -> Run:
    start = time.perf_counter()
    answer = solve()
    return answer if isinstance(answer, tuple) else (str(answer), time.perf_counter() - start)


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
    elif group == "proteins":
        texts = [[">random\n", *rng.choices("ACDEFGHIKLMNPQRSTVWY", k=12_000)] for _ in range(2)]
    else:
        bases = rng.choices("ACGT", k=16_000 if group == "genomes" else 1_000_000)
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


def by_parasail(kernel: str, *arguments: object) -> int | None:
    result = getattr(parasail, kernel)(*arguments)
    return None if result.saturated else int(result.score)


def traced_by_parasail(kernel: str, *arguments: object) -> int | None:
    result = getattr(parasail, kernel)(*arguments)
    return int(result.score) if result.cigar.decode else None


def quickest_kernel(family: str, arguments: tuple[object, ...], traced: bool = False) -> str:
    """Of parasail's vector kernels, the quickest that gives the right score."""
    expected = str(by_parasail(f"{family}_scan_32", *arguments))
    run, trace = (traced_by_parasail, "_trace") if traced else (by_parasail, "")
    ways = ["striped", "scan"] if traced else ["striped", "scan", "diag"]
    kernels = [f"{family}{trace}_{way}_{bits}" for way in ways for bits in (8, 16, 32)]
    runs = {kernel: timed(partial(run, kernel, *arguments)) for kernel in kernels}
    return min((seconds, kernel) for kernel, (got, seconds) in runs.items() if got == expected)[1]


def by_bio(peer: Path, a: str, b: str) -> Run:
    output = subprocess.run([peer.resolve(), a, b], stdout=subprocess.PIPE, check=True).stdout
    score, seconds = output.decode().split()
    return score, float(seconds)


def align_contests(options: argparse.Namespace, group: str, files: Files) -> Iterator[Contest]:
    a, b = map(read_fasta, files)
    if group == "proteins":
        mode, family, gaps, flags = "local", "sw", (11, 1), ["--matrix", "blosum62"]
        matrix, scores = (
            parasail.blosum62,
            {"substitution_matrix": substitution_matrices.load("BLOSUM62")},
        )
    else:
        mode, family, gaps, flags = "global", "nw", (5, 2), ["--match", "2", "--mismatch", "-3"]
        matrix, scores = (
            parasail.matrix_create("ACGTN", 2, -3),
            {"match_score": 2, "mismatch_score": -3},
        )
    flags += ["--mode", mode, "--gap-open", str(gaps[0]), "--gap-extend", str(gaps[1])]
    aligned = partial(run_dp, options.dp, "align", "--files", *files, *flags)
    scored, arguments = partial(aligned, "--value-only"), (a, b, *gaps, matrix)
    score, alignment = (
        f"{mode} {what}, {group}, {len(a):,} × {len(b):,}" for what in ("score", "alignment")
    )
    biopython = PairwiseAligner(
        mode=mode, open_gap_score=-gaps[0], extend_gap_score=-gaps[1], **scores
    )

    for kernel in dict.fromkeys([f"{family}_striped_32", quickest_kernel(family, arguments)]):
        yield Contest(
            score, scored, f"parasail `{kernel}`", partial(by_parasail, kernel, *arguments)
        )
    yield Contest(score, scored, "Biopython", lambda: int(biopython.score(a, b)))
    kernel = quickest_kernel(family, arguments, traced=True)
    yield Contest(
        alignment, aligned, f"parasail `{kernel}`", partial(traced_by_parasail, kernel, *arguments)
    )
    yield Contest(alignment, aligned, "Biopython", lambda: int(biopython.align(a, b)[0].score))
    if options.bio and group == "proteins":
        yield Contest(alignment, aligned, "`bio`", partial(by_bio, options.bio, a, b))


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
        elif group in ("proteins", "genomes"):
            yield from align_contests(options, group, (first, second))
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
        ("proteins", "FASTA files to align locally"),
        ("genomes", "FASTA files of under 20,000 bases to align globally"),
    ]:
        parser.add_argument(f"--{group}", nargs=2, type=Path, metavar="FILE", help=f"two {files}")
    parser.add_argument("--bio", type=Path, metavar="PROGRAM", help="benches/bio, once it is built")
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
