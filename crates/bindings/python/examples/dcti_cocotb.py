"""Checks xtask/verilog/dcti.v against the model, clock by clock, with cocotb and Icarus Verilog.

Run it as `python dcti_cocotb.py`. To see it fail, give the model another gain: `--gain 3`.
"""

import argparse
import sys
import tempfile
from pathlib import Path
from typing import Any

import cocotb
from cocotb.triggers import Timer
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

import featurebox


@cocotb.test()
async def matches_the_model(dut: Any) -> None:  # noqa: ANN401
    model = featurebox.Block("dcti", form="saa7158", gain=str(cocotb.plusargs["gain"]), range=3)
    stimulus = model.stimulus(seed=1)
    for clock, (u, v) in enumerate(zip(stimulus["u"], stimulus["v"], strict=True)):
        dut.clk.value = 0
        dut.stimulus.value = int(u) << 8 | int(v)
        await Timer(5, "ns")
        # The model gives what the outputs show just before the edge.
        expected = model.tick(u=u, v=v)
        if clock >= model.warm_up:
            u_out, v_out = divmod(dut.result.value.to_unsigned(), 256)
            assert {"u_out": u_out, "v_out": v_out} == expected, f"clock {clock} differs"
        dut.clk.value = 1
        await Timer(5, "ns")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gain", default="2", help="the model's gain code; the design's is 2")
    plusargs = [f"+gain={parser.parse_args().gain}"]
    here = Path(__file__).resolve()
    design = here.parents[4] / "xtask/verilog/dcti.v"
    with tempfile.TemporaryDirectory() as folder:
        runner = get_runner("icarus")
        runner.build(
            sources=[design], hdl_toplevel="dcti", build_dir=folder, timescale=("1ns", "1ns")
        )
        tests, failures = get_results(runner.test(here.stem, "dcti", plusargs=plusargs))
    sys.exit(1 if failures or not tests else 0)


if __name__ == "__main__":
    main()
