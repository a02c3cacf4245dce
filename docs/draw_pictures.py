"""Draws the manual's pictures from the examples. It needs Playwright and Chromium, as the tests do."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]


def oddment(*words: object, status: int = 0) -> None:
    done = subprocess.run([ROOT / "oddment", *map(str, words)], cwd=ROOT, stdout=subprocess.DEVNULL)
    if done.returncode != status:
        raise SystemExit(f"oddment {words[0]} ended with the status {done.returncode}")


def photograph(page: Path, picture: str, height: int) -> None:
    """The picture shows the paths of the manual, and not that of the scratch folder."""
    page.write_text(page.read_text(encoding="utf-8").replace(str(page.parent), "/tmp"), encoding="utf-8")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
        tab = browser.new_page(viewport={"width": 1200, "height": height})
        tab.goto(page.as_uri())
        tab.screenshot(path=ROOT / "docs" / picture)


def draw_status(folder: Path) -> None:
    oddment("sql", "-f", "examples/warehouse.sql")
    tables = [f"--table={name}=/tmp/oddment-shop/{name}" for name in ("orders", "payments", "products")]
    page = folder / "status.html"
    oddment("watch", folder / "checks", "--until", "2026-03-11", "--report", page, *tables, status=1)
    photograph(page, "status.png", 940)


def draw_report(folder: Path) -> None:
    gauges = folder / "gauges"
    oddment(
        "sql",
        "-f",
        "examples/station.sql",
        "--table=export=examples/station-export.csv",
        f"--conf=out={gauges}",
    )
    page = folder / "gauges.html"
    oddment("report", "--output", page, gauges)
    photograph(page, "report.png", 1230)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        draw_status(Path(scratch))
        draw_report(Path(scratch))
