"""Puts the jar and its settings into the package, and builds the jar first if the checkout has none."""

import os
import shutil
import subprocess
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

DEFAULT_SPARK_LINE = "4.3"
SPARK_LINES = ("3.5", "4.0", "4.1", "4.2", DEFAULT_SPARK_LINE)
JAR_IN_SOURCE = "python/oddment/oddment.jar"
SETTINGS = ("jvm.options", "log4j2.properties")


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        jar = Path(self.root, JAR_IN_SOURCE)
        # Only a source distribution has the jar in place already.
        if not jar.exists():
            repository = Path(self.root).parent
            jar = _built_jar(repository)
            folder = "python/oddment" if self.target_name == "sdist" else "oddment"
            for file in (jar, *(repository / "config" / name for name in SETTINGS)):
                build_data["force_include"][str(file)] = f"{folder}/{file.name}"
        build_data["dependencies"].append(f"pyspark=={_spark_line(jar)}.*")


def _built_jar(repository: Path) -> Path:
    line = os.environ.get("ODDMENT_SPARK_LINE", DEFAULT_SPARK_LINE)
    if line not in SPARK_LINES:
        raise RuntimeError(f"ODDMENT_SPARK_LINE is {line!r}, but must be one of {', '.join(SPARK_LINES)}.")
    folder = "target" if line == DEFAULT_SPARK_LINE else f"target/spark-{line}"
    jar = repository / "cli" / folder / "oddment.jar"
    if not jar.exists():
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError("Building Oddment's jar needs a JDK 17 and Maven on the PATH.")
        command = [maven, "-B", "-q", "-Dquick", f"-Pspark-{line}", "-pl", "cli", "-am", "package"]
        subprocess.run(command, cwd=repository, check=True)
    return jar


def _spark_line(jar: Path) -> str:
    with zipfile.ZipFile(jar) as archive:
        return archive.read("io/oddment/spark/spark-line.txt").decode().strip()
