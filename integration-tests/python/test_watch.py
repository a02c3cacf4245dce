"""A watch from the installed package: its command, its alerts, and its page in Chromium."""

import http.server
import json
import os
import shlex
import subprocess
import threading
from pathlib import Path

import pexpect
import pytest

import oddment

COMMAND = Path(oddment.__file__).parents[1] / "bin/oddment"
HOSTILE = "<!channel></script><img src=x onerror=alert(1)>"
SALES = f"""
    SELECT date_add(DATE'2026-01-05', int(id DIV 300)) AS day,
      element_at(array('web', 'shop', '{HOSTILE}'), 1 + int(id % 3)) AS channel,
      IF(id DIV 300 >= 38 AND id % 3 = 2, NULL, 20 + pmod(hash(id), 6000) / 100) AS amount
    FROM range(12000)"""


@pytest.fixture
def webhook():
    """A server on loopback. It answers with each of its `statuses` once, and then with 200."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            server.received.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(server.statuses.pop(0) if server.statuses else 200)
            self.end_headers()

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.received, server.statuses = [], []
        server.url = f"http://127.0.0.1:{server.server_port}/secret-token"
        threading.Thread(target=server.serve_forever).start()
        yield server
        server.shutdown()


def test_the_command_alerts_once_and_its_page_leads_to_an_acknowledgement(spark, page, webhook, tmp_path):
    spark.sql(SALES).write.parquet(str(tmp_path / "sales"))
    spark.range(9).write.parquet(str(tmp_path / "shops"))
    environment = os.environ | {"ODDMENT_WEBHOOK_URL": webhook.url}
    words = ["watch", "it's a store", "--table", "sales=sales", "--table", "shops=shops"]
    words += ["--until", "2026-02-14", "--notify", "slack", "--report", "status.html"]

    webhook.statuses.append(500)
    shell = pexpect.spawn(str(COMMAND), words, cwd=tmp_path, env=environment, encoding="utf-8", timeout=300)
    shown = shell.read()
    shell.close()
    assert shell.exitstatus == 2
    assert "Measuring: 2 of 2 tables" in shown
    assert "status 500" in shown
    assert "secret" not in shown

    page.goto((tmp_path / "status.html").as_uri())
    assert page.inner_text("h1") == "1 incident is open"
    assert HOSTILE in page.inner_text(".incident .cause")
    chart = page.locator(".incident canvas").bounding_box()
    assert chart["y"] + chart["height"] < page.viewport_size["height"]
    assert page.locator("img").count() == 0

    page.keyboard.press("/")
    page.keyboard.type("SHOPS")
    assert page.locator(".watched:visible .name").all_inner_texts() == ["shops learning"]
    assert page.locator(".incident:visible").count() == 0
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_selector(".inside:has-text('id BIGINT')")
    page.fill("input", "")
    page.set_viewport_size({"width": 360, "height": 740})
    page.wait_for_timeout(200)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    page.select_option("select", "new_normal")
    command = shlex.split(page.inner_text(".incident code >> nth=-1"))
    assert command == [
        "oddment",
        "acknowledge",
        str(tmp_path / "it's a store"),
        "1",
        "--verdict",
        "new_normal",
    ]
    assert (page.problems, page.remote) == ([], [])

    again = subprocess.run([COMMAND, *words], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (again.returncode, "Measuring" in again.stderr) == (1, False)
    assert webhook.received[0] == webhook.received[1]
    assert "&lt;!channel&gt;" in webhook.received[1]["blocks"][1]["text"]["text"]
    subprocess.run([COMMAND, *command[1:]], cwd=tmp_path, check=True)
    assert oddment.anomaly_incidents(tmp_path / "it's a store").first().state == "accepted"


def test_python_watches_notifies_and_draws(spark, webhook, tmp_path):
    spark.sql(SALES).createOrReplaceTempView("watched_sales")
    config = {"tables": {"watched_sales": {"hide_values": True}}}
    assert oddment.watch_tables(tmp_path, config=config, until="2026-02-14").first().new_incidents == 1

    webhook.statuses.append(403)
    with pytest.raises(oddment.OddmentError, match="status 403") as refused:
        oddment.notify(tmp_path, "json", url=webhook.url)
    assert "secret" not in str(refused.value)
    assert [oddment.notify(tmp_path, "json", url=webhook.url) for _ in range(2)] == [1, 0]
    assert len(webhook.received) == 2
    assert "channel" not in json.dumps(webhook.received)

    assert oddment.anomaly_acknowledge(tmp_path, incident=1, verdict="mute").first().state == "muted"
    assert '"state":"muted"' in oddment.status_page(tmp_path).html
    spark.catalog.dropTempView("watched_sales")
