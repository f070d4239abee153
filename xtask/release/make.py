"""Write the files of this folder with a release's command line.

    make.py PROGRAM

They are a record of the release, so they are never made again with a later program.
"""

import json
import random
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROWS_AFTER_WARM_UP = 900
SIM_ROWS = 96

# Settings that reach what the defaults do not.
MORE_SETS = [
    "peaking:pk_alpha=7,pk_beta=7,pk_tau=7,pk_delta=0,pk_neggain=3,depth=10,headroom=1",
    "peaking:form=saa7158,bfb=1,bp=3,coring=3,out_depth=9",
    "dcti:dcti_gain=7,dcti_ddx_sel=1,dcti_limit=3,dcti_separate=1,dcti_filteron=1,sampling=422",
    "dcti:form=saa7158,range=3,gain=2,depth=10,sampling=444",
    "matrix601:input=full,output=studio,standard=bt709,depth=10",
    "line-scaler:factor=2,siting=centred,kernel=cubic,depth=10",
    "line-scaler:form=compress,compress_mode=1,taps=6",
    "vt-deinterlace:sides=before,depth=10",
    "pixel-bus:format=bt656,twos_complement=1,seven_bits=1,inverted=1",
    "video-keyer:form=key,source=both_edges,delay=3",
]

# Each chip's data pins with their widths in bits, its pins in volts, and its timing pins.
PINS = {
    "saa7158": ({"Y1": 8, "UV1": 4, "Y2": 8, "UV2": 4}, "", "BLN RE1_IN RE2_IN"),
    "saa4977h": ({"YADC": 8, "UADC": 8, "VADC": 8, "YI": 8, "UVI": 4}, "", "HA VA"),
    "saa5252": ({"RIN": 1, "GIN": 1, "BIN": 1, "BLANIN": 1}, "CVBS RIN_VOLTS", "H V"),
    "saf7167ahw": ({"YUV": 8, "UV": 8, "P": 8, "EXTKEY": 1}, "R_IN G_IN B_IN", "HREF"),
}


def run(*command: str | Path) -> str:
    return subprocess.run(command, cwd=HERE, check=True, stdout=subprocess.PIPE, text=True).stdout


def forms(program: Path) -> Iterator[str]:
    """Each block in each of its forms, as the help lists them."""
    block = ""
    for line in run(program, "vectors", "--fields").splitlines():
        if line.startswith(" with "):
            yield f"{block}:{line.removeprefix(' with ').rstrip(':')}"
        elif ":" in line and not line.startswith(" "):
            block = line.split(":")[0]
            yield block


def write_vectors(program: Path) -> None:
    with tarfile.open(HERE / "vectors.tar.gz", "w:gz") as archive:
        for block in [*forms(program), *MORE_SETS]:
            with tempfile.TemporaryDirectory() as folder:
                run(program, "vectors", block, "-o", folder)
                warm_up = json.loads(Path(folder, "manifest.json").read_text())["warm_up"]
                rows = f"--rows={warm_up + ROWS_AFTER_WARM_UP}"
                run(program, "vectors", block, rows, "--force", "-o", folder)
                for file in sorted(Path(folder).iterdir()):
                    entry = tarfile.TarInfo(f"{block.replace(':', ',')}/{file.name}")
                    entry.size = file.stat().st_size
                    with file.open("rb") as contents:
                        archive.addfile(entry, contents)


def write_stimulus(program: Path, chip: str) -> None:
    data, volts, timing = PINS[chip]
    rng = random.Random(1)
    lines = [",".join([*data, *volts.split(), *timing.split()])]
    for row in range(SIM_ROWS):
        cells = [str(rng.getrandbits(bits)) for bits in data.values()]
        cells += [f"{rng.uniform(0, 0.7):.3f}" for _ in volts.split()]
        cells += [str(int(4 <= row < SIM_ROWS - 16)) for _ in timing.split()]
        lines.append(",".join(cells))
    (HERE / f"inputs/{chip}.csv").write_text("\n".join(lines) + "\n")
    run(program, "sim", chip, f"inputs/{chip}.csv", "--force", "-o", f"inputs/{chip}.vcd")


def write_pairs() -> None:
    """A caption in each field, with one byte that fails parity and one frame that is missing."""

    def with_parity(code: int) -> int:
        return code if code.bit_count() % 2 else code | 0x80

    sent = b"\x14\x20\x14\x20\x14\x70\x14\x70KEPT WHOLE\x14\x2f\x14\x2f" + bytes(8) + b"\x14\x2c"
    lines = []
    for frame in range(len(sent) // 2):
        first, second = map(with_parity, sent[2 * frame : 2 * frame + 2])
        damage = 0x80 if frame == 6 else 0
        if frame != 12:
            lines.append(f"{frame} 1 1 {first:02x}{second:02x}\n")
            lines.append(f"{frame} 2 - {first:02x}{second ^ damage:02x}\n")
    (HERE / "inputs/tape.pairs").write_text("".join(lines))


def write_film() -> None:
    """A bar that crosses the picture, in 3:2 pull-down."""
    bar = "nullsrc=s=64x32:r=24000/1001:d=1,format=gray,geq='if(between(X,2*N,2*N+8),235,16)'"
    filters = "telecine,setfield=tff"
    run(*f"ffmpeg -v error -y -f lavfi -i {bar} -vf {filters} inputs/film.y4m".split())


def main(program: Path) -> None:
    for folder in ["inputs", "answers"]:
        (HERE / folder).mkdir(exist_ok=True)
    write_vectors(program)
    write_pairs()
    write_film()
    for chip in PINS:
        write_stimulus(program, chip)
    for line in (HERE / "commands.txt").read_text().splitlines():
        name, arguments = line.split(": ")
        answer = HERE / "answers" / name
        answer.unlink(missing_ok=True)
        printed = run(program, *arguments.replace("OUT", f"answers/{name}").split())
        if "OUT" not in arguments:
            answer.write_text(printed)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
