import re
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1]


@pytest.mark.parametrize(("gain", "status", "words"), [("2", 0, "PASS=1"), ("3", 1, "differs")])
def test_cocotb_passes_the_right_design_and_fails_another(monkeypatch, gain, status, words):
    # With this set, cocotb's runner takes itself to be inside pytest.
    monkeypatch.delenv("PYTEST_CURRENT_TEST")
    example = [sys.executable, PACKAGE / "examples/dcti_cocotb.py", "--gain", gain]
    done = subprocess.run(example, capture_output=True, text=True)
    assert done.returncode == status and words in done.stdout, done.stdout + done.stderr


def test_the_manual_runs():
    blocks = re.findall(r"```python\n(.*?)```", (PACKAGE / "README.md").read_text(), re.DOTALL)
    assert blocks
    exec("".join(blocks), {})
