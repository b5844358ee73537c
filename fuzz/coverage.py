#!/usr/bin/env python3
"""Says which lines of Squiggol a target's corpus reaches: fuzz/coverage.py TARGET [FOLDER].

It gives a row for each file under the folder, which is the matcher's by default, and the lines that were not reached.
Only lines that start one of libFuzzer's edges count. It needs Linux on x86-64, `readelf` and `llvm-symbolizer`.
"""

import collections
import os
import pathlib
import struct
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parent.parent
PROGRAM = pathlib.Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug/fuzz"
# A feature is an edge's number and one of so many ranges of counts.
RANGES = 8
TABLE_ENTRY_BYTES = 16


def output(*command, text=""):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def reached_edges(target):
    with tempfile.TemporaryDirectory() as folder:
        output(ROOT / "fuzz/run", target, "-runs=0", f"-features_dir={folder}")
        features = b"".join(path.read_bytes() for path in pathlib.Path(folder).iterdir())
    return {feature // RANGES for (feature,) in struct.iter_unpack("I", features)}


def edge_addresses():
    """The loader fills in the table of edges, so its contents are in the relocations."""
    header = next(line for line in output("readelf", "-SW", PROGRAM).splitlines() if "__sancov_pcs" in line)
    start, _, size = (int(field, 16) for field in header.split("PROGBITS")[1].split()[:3])
    rows = (line.split() for line in output("readelf", "-rW", PROGRAM).splitlines() if "_RELATIVE" in line)
    relocations = {int(row[0], 16): "0x" + row[-1] for row in rows}
    return [relocations.get(entry, "0") for entry in range(start, start + size, TABLE_ENTRY_BYTES)]


def own_place(frames):
    """The innermost file and line in the repository."""
    for frame in frames.splitlines():
        file, line, _ = frame.rsplit(":", 2)
        if file.startswith(f"{ROOT}/"):
            return os.path.relpath(file, ROOT), int(line)
    return "", 0


def main(target, folder="vm/src/matcher"):
    edges = reached_edges(target)
    places = output("llvm-symbolizer", "--functions=none", f"--obj={PROGRAM}", text="\n".join(edge_addresses()))
    files = collections.defaultdict(lambda: collections.defaultdict(bool))
    for edge, (file, line) in enumerate(map(own_place, places.split("\n\n"))):
        if line and file.startswith(folder):
            files[file][line] |= edge in edges
    for file, lines in sorted(files.items()):
        missed = " ".join(str(line) for line in sorted(lines) if not lines[line])
        print(f"{file:40} {sum(lines.values()):4} of {len(lines):4}  {missed}")
    reached = [is_reached for lines in files.values() for is_reached in lines.values()]
    print(f"{'all':40} {sum(reached):4} of {len(reached):4}")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
