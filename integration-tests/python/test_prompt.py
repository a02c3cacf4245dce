"""The prompt of ./oddment sql, through a real pseudo-terminal."""

import os
import time
from pathlib import Path

import pexpect

ODDMENT = Path(__file__).parents[2] / "oddment"
UP = "\x1bOA"


def test_the_prompt_completes_wraps_and_outlives_errors_and_ctrl_c(tmp_path):
    environment = os.environ | {"TERM": "xterm", "XDG_STATE_HOME": str(tmp_path)}
    shell = pexpect.spawn(
        str(ODDMENT), ["sql"], env=environment, dimensions=(40, 50), encoding="utf-8", timeout=300
    )
    try:
        shell.expect("oddment> ")
        shell.send("help\r")
        shell.expect("arima_anomaly.*DESCRIBE FUNCTION.*oddment> ")

        shell.send("SELECT 'a;' || 6 * 7\r")
        shell.expect_exact("... ")
        shell.send("AS answer;\r")
        shell.expect("a;42\\s.*oddment> ")

        shell.send("SELECT nothing;\r")
        shell.expect("Error: .*UNRESOLVED_COLUMN.*oddment> ")

        shell.send(
            "SELECT anomaly_reason FROM outlier_s\tTABLE(SELECT IF(id = 5, 99, id % 2) v FROM range(50)),\r"
        )
        shell.send("val\tv) WHERE is_anomaly;\r")
        shell.expect("v is 99, above the upper limit of [\\d.]+ \\(3\\s*\nstandard deviations.*oddment> ")

        shell.send("SELECT sum(hash(id)) FROM range(1000000000000000);\r")
        time.sleep(2)
        shell.sendintr()
        shell.expect("Cancelled.*oddment> ")

        shell.send(UP * 5 + "\r")
        shell.expect("a;42\\s.*oddment> ")
        shell.sendeof()
        shell.expect(pexpect.EOF)
    finally:
        shell.close(force=True)
    assert shell.exitstatus == 0
    assert "SELECT nothing;" in (tmp_path / "oddment" / "history").read_text()
