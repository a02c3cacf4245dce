import shutil

import great_expectations as gx
import pytest
from playwright.sync_api import sync_playwright

import oddment


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    return oddment.spark_session(
        {
            "spark.master": "local[2]",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.shuffle.partitions": "2",
            "spark.sql.artifact.isolation.enabled": "false",
            "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        }
    )


@pytest.fixture
def context(spark, tmp_path):
    return gx.get_context(mode="file", project_root_dir=tmp_path)


@pytest.fixture
def whole_frame(context):
    asset = context.data_sources.add_spark("spark").add_dataframe_asset("rows")
    return asset.add_batch_definition_whole_dataframe("all")


@pytest.fixture
def page():
    """A page that can reach nothing but files. It records requests, script errors and dialogs."""
    flags = [
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        page = browser.new_page(viewport={"width": 1280, "height": 1000})
        page.remote, page.problems = [], []
        page.route("http*://**", lambda route: (page.remote.append(route.request.url), route.abort()))
        page.on("pageerror", lambda error: page.problems.append(error))
        page.on("dialog", lambda dialog: (page.problems.append(dialog.message), dialog.dismiss()))
        yield page
        browser.close()
