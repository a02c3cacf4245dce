"""Reports in Chromium. The command draws one, and Python the others, which saves starting Spark for each."""

import subprocess
from pathlib import Path

import pytest

import oddment

ODDMENT = Path(__file__).parents[2] / "oddment"
HOSTILE = "</script><img src=x onerror=alert(1)>{{data}}"
RED_PIXELS = """canvas => {
  const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
  return pixels.filter((red, i) => i % 4 === 0 && red === 209 && pixels[i + 1] === 52).length;
}"""
FITS_THE_SCREEN = "document.documentElement.scrollWidth <= innerWidth"
PHONE = {"width": 360, "height": 740}


@pytest.fixture
def show(spark, page, tmp_path):
    def open_report(query):
        oddment.report(spark.sql(query)).save(tmp_path / "report.html")
        page.goto((tmp_path / "report.html").as_uri())

    return open_report


def test_series_can_be_pointed_at_and_zoomed_and_text_stays_text(page, tmp_path):
    rows = f"SELECT '{HOSTILE}' AS g, id, IF(id = 500, 40, sin(id * id)) AS v FROM range(1001)"
    query = f"SELECT * FROM arima_anomaly(TABLE({rows}), value => v, order_by => id, group_by => g)"
    subprocess.run([ODDMENT, "report", "--output", tmp_path / "report.html", "-e", query], check=True)
    page.goto((tmp_path / "report.html").as_uri())
    assert page.inner_text(".chart h3") == HOSTILE
    assert page.locator("img").count() == 0
    assert page.locator("canvas").evaluate(RED_PIXELS) > 0

    plot = page.locator(".u-over").bounding_box()
    page.mouse.move(plot["x"] + plot["width"] / 2 + 4, plot["y"] + 50)
    page.wait_for_selector(".readout.flagged")
    assert page.inner_text(".readout").startswith("id 500: v is 40, above the upper limit")

    page.mouse.move(plot["x"] + 50, plot["y"] + 50)
    page.mouse.down()
    page.mouse.move(plot["x"] + 200, plot["y"] + 50, steps=5)
    page.mouse.up()
    page.wait_for_timeout(300)
    assert page.locator("canvas").evaluate(RED_PIXELS) == 0
    assert (page.problems, page.remote) == ([], [])


def test_clusters_are_projected_with_their_anomalies(page, show):
    rows = "SELECT id, id % 3 * 9 + randn(1) AS x, IF(id = 5, 30, randn(2)) AS y FROM range(9000)"
    show(f"SELECT * FROM kmeans_anomaly(TABLE({rows}), k => 3, top_n => 1)")
    assert page.locator("canvas").evaluate(RED_PIXELS) > 0
    assert "y is 30" in page.inner_text("table >> nth=0")
    assert "The cluster map shows 5,001 of 9,000 rows" in page.inner_text("body")
    assert (page.problems, page.remote) == ([], [])


def test_a_watched_table_is_a_calendar_with_a_chart_for_each_flagged_metric(page, show):
    rows = f"""SELECT date_add(DATE'2026-01-05', int(id DIV 100)) AS day, id % 7 AS n,
        IF(id DIV 100 = 25, '{HOSTILE}', 'k' || id % 3) AS `<img>` FROM range(3000)"""
    show(f"SELECT * FROM table_anomaly(TABLE({rows}), order_by => day)")
    assert page.locator(".calendar .name").all_inner_texts() == ["<img>", "(the table)", "n"]
    assert page.locator(".cells i").count() == 3 * 30
    page.hover(".cells .bad")
    assert page.inner_text(".readout >> nth=0").startswith("2026-01-30: <img> ")
    assert f"<img>, category_share {HOSTILE}" in page.locator(".chart h3").all_inner_texts()
    assert page.locator("img").count() == 0
    assert (page.problems, page.remote) == ([], [])


def test_a_comparison_shows_its_key_counts_and_both_distributions(page, show):
    before = "SELECT id, id / 10 AS price, 'k' || id % 3 AS `<img>` FROM range(1000)"
    now = f"SELECT id, id / 5 AS price, IF(id < 500, '{HOSTILE}', 'k0') AS `<img>` FROM range(7, 1000)"
    page.set_viewport_size(PHONE)
    show(f"SELECT * FROM compare_tables(TABLE({now}), baseline => TABLE({before}), key => id)")
    assert page.inner_text(".card:has-text('removed rows') .figure") == "7"
    assert sorted(page.locator(".column h3").all_inner_texts()) == ["<img>", "price"]
    baseline, table = (box.bounding_box()["width"] for box in page.locator(".box .middle").all())
    assert 1.8 < table / baseline < 2.2
    assert HOSTILE in page.locator(".pair .flagged").all_inner_texts()
    assert page.locator("img").count() == 0
    assert page.evaluate(FITS_THE_SCREEN)
    assert (page.problems, page.remote) == ([], [])


def test_an_explanation_is_a_bar_for_each_share_of_the_change(page, show):
    query = f"""SELECT * FROM VALUES
        ('north', 1, map('app', '{HOSTILE}'), '{HOSTILE}', 10, 160, 1.5, '{HOSTILE}'),
        ('north', 2, map('app', 'web'), 'app = 1', 90, 40, -0.5, 'It rose.'),
        ('south', 1, map(), 'true', 90, 100, 1.0, 'All fell.')
        AS t(region, rank, segment, segment_filter, actual, expected, share_of_change, reason)"""
    page.set_viewport_size(PHONE)
    show(query)
    assert page.locator("h2").all_inner_texts() == ["region: north", "region: south"]
    assert page.locator("h3").all_inner_texts() == [f"app = {HOSTILE}", "app = web", "Everything moved alike"]
    fell, rose = (page.locator(bar).first.bounding_box() for bar in (".with", ".against"))
    assert round(fell["width"] / rose["width"], 1) == 3
    assert abs(rose["x"] + rose["width"] - fell["x"]) < 1
    assert page.locator("img").count() == 0
    assert page.evaluate(FITS_THE_SCREEN)

    show(query + " WHERE rank = 0")
    assert page.inner_text("h2") == "Nothing changed beyond chance"
    assert (page.problems, page.remote) == ([], [])


def test_a_forecast_follows_its_past_with_a_band(page, show):
    rows = f"SELECT '{HOSTILE}' AS g, id, 100 + 20 * sin(id) + sin(id * id) AS v FROM range(300)"
    call = f"forecast_series(TABLE({rows}), value => v, order_by => id, group_by => g, horizon => 10)"
    show(f"SELECT * FROM {call}")
    assert page.inner_text(".chart h3") == HOSTILE
    plot = page.locator(".u-over").bounding_box()
    page.mouse.move(plot["x"] + plot["width"] - 2, plot["y"] + 50)
    page.wait_for_selector(".readout:has-text('id 309: expected')")
    page.mouse.move(plot["x"] + 1, plot["y"] + 50)
    page.wait_for_selector(".readout:has-text('id 229: ')")
    assert (page.problems, page.remote) == ([], [])
