"""Finds and builds the programs that are measured."""
import shutil
import subprocess
from collections.abc import Iterable
from functools import cache
from pathlib import Path

BENCH = Path(__file__).resolve().parent.parent
ROOT = BENCH.parent
TARGET = ROOT / 'target'
SCRATCH = TARGET / 'workloads'
DEBIAN_PACKAGES = {'cc': 'gcc', 'runghc': 'ghc'}


class Failure(Exception):
    """What ends the benchmark with a message and status 1."""


def require(tools: Iterable[str]) -> None:
    missing = sorted(tool for tool in set(tools) if not shutil.which(tool))
    if missing:
        packages = ' '.join(sorted({DEBIAN_PACKAGES.get(tool, tool) for tool in missing}))
        raise Failure(f'not installed: {", ".join(missing)}\nOn Debian: apt-get install {packages}')


def build(*command: str | Path) -> None:
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode:
        raise Failure(f'{" ".join(map(str, command))} failed:\n{done.stdout}')


def release_build(manifest: Path, target: Path, binary: str) -> Path:
    build('cargo', 'build', '--release', '--locked', '--manifest-path', manifest, '--target-dir', target)
    return target / 'release' / binary


def squiggol() -> Path:
    return release_build(ROOT / 'bindings/cli/Cargo.toml', TARGET, 'squiggol')


@cache
def egg() -> Path:
    return release_build(BENCH / 'egg/Cargo.toml', TARGET / 'egg', 'pass-egg')


@cache
def launcher() -> Path:
    SCRATCH.mkdir(parents=True, exist_ok=True)
    build('cc', '-O2', BENCH / 'harness/launch.c', '-o', SCRATCH / 'launch')
    return SCRATCH / 'launch'


@cache
def compiled_haskell(source: Path) -> Path:
    folder = SCRATCH / 'ghc' / f'{source.parent.name}-{source.stem}'
    folder.mkdir(parents=True, exist_ok=True)
    build('ghc', '-O2', '-outputdir', folder, source, '-o', folder / 'main')
    return folder / 'main'
