"""Turning Oddment on beside a site's own settings, and beside a Great Expectations that has changed."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pyspark
import pytest

import oddment

CALL = "SELECT count(is_anomaly) FROM outlier_sigma(TABLE(SELECT * FROM range(30)), value => 'id')"
JOB = f"""
import sys, oddment
spark = oddment.spark_session({{"spark.jars": sys.argv[1]}})
loader = spark._jvm.Thread.currentThread().getContextClassLoader()
print([loader.getResource(name) is not None for name in ("site.txt", "own.txt")])
print([jar.rsplit("/", 1)[1] for jar in spark.conf.get("spark.jars").split(",")])
print(spark.conf.get("spark.sql.extensions"), spark.sql({CALL!r}).first()[0])
"""


def run(*command, **environment):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, env={**os.environ, **environment}
    )
    assert done.returncode == 0, done.stderr[-4000:]
    return done


def jar_with_a_file(folder, name):
    with zipfile.ZipFile(folder / f"{name}.jar", "w") as jar:
        jar.writestr(f"{name}.txt", "")
    return folder / f"{name}.jar"


@pytest.mark.parametrize("launcher", [sys.executable, Path(pyspark.__file__).parent / "bin/spark-submit"])
def test_a_session_adds_to_the_sites_settings(launcher, tmp_path):
    (tmp_path / "spark-defaults.conf").write_text(
        f"spark.jars {jar_with_a_file(tmp_path, 'site')}\n"
        "spark.sql.extensions com.example.SiteExtension\n"
        f"spark.master local[1]\nspark.ui.enabled false\nspark.sql.warehouse.dir {tmp_path}\n"
    )
    (tmp_path / "job.py").write_text(JOB)
    done = run(
        launcher,
        tmp_path / "job.py",
        jar_with_a_file(tmp_path, "own"),
        SPARK_CONF_DIR=str(tmp_path),
        SPARK_HOME=str(Path(pyspark.__file__).parent),
    )
    printed = [line for line in done.stdout.splitlines() if line.startswith(("[", "com.example"))]
    assert printed == [
        "[True, True]",
        "['site.jar', 'own.jar', 'oddment.jar']",
        "com.example.SiteExtension,io.oddment.spark.OddmentExtensions 30",
    ]


def test_the_jar_alone_is_enough_and_one_added_too_late_says_so(tmp_path):
    script = f"""if True:
        import sys
        from pyspark.sql import SparkSession
        builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
        builder = builder.config("spark.sql.warehouse.dir", sys.argv[1])
        builder = builder.config("spark.sql.artifact.isolation.enabled", "false")
        jar = {str(oddment.jar_path())!r}
        spark = (builder.config("spark.jars", jar) if sys.argv[2] == "early" else builder).getOrCreate()
        spark.sql(f"ADD JAR '{{jar}}'")
        for rest in ("(id INT, is_anomaly BOOLEAN) USING anomaly", "USING anomaly AS SELECT true is_anomaly"):
            try:
                spark.sql(f"CREATE TABLE t {{rest}}")
                print("rows:", spark.table("t").count())
                spark.sql("DROP TABLE t")
            except Exception as error:
                print("added after this session started" in str(error), spark.catalog.tableExists("t"))"""
    assert run(sys.executable, "-c", script, tmp_path, "early").stdout == "rows: 0\nrows: 1\n"
    assert run(sys.executable, "-c", script, tmp_path, "late").stdout == "True False\n" * 2


@pytest.mark.parametrize("flags", [[], ["-W", "error::UserWarning"]])
def test_great_expectations_imports_whatever_has_changed_in_it(flags, tmp_path):
    (tmp_path / "great_expectations").mkdir()
    (tmp_path / "great_expectations/__init__.py").write_text("WORKS = True")
    for part in ("compatibility", "core", "data_context", "expectations", "render", "execution_engine"):
        (tmp_path / f"great_expectations/{part}.py").write_text("raise TypeError('a new signature')")
    script = "import _oddment_hook, great_expectations; print(great_expectations.WORKS)"
    path = os.pathsep.join([str(tmp_path), str(Path(oddment.__file__).parents[1])])
    done = run(sys.executable, *flags, "-c", script, PYTHONPATH=path)
    assert done.stdout == "True\n"
    assert "Oddment's expectations are not available" in done.stderr
    assert "a new signature" in done.stderr
