"""The `oddment` command, on the Spark inside `pyspark`."""

import argparse
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pyspark

from oddment._session import EXTENSION, jar_path

_PACKAGE = Path(__file__).parent
_SPARK = Path(pyspark.__file__).parent
_LOOPBACK = "127.0.0.1"
_IN_JAVA = {
    "sql": "runs SQL statements",
    "report": "writes one HTML page about a detector's query, an anomaly table or a watch",
    "validate": "runs a Great Expectations suite",
    "watch": "checks what is due in some tables, and keeps their incidents",
    "acknowledge": "records what a person says of an incident",
}
#: The JVM's first line announces the Vector API module, and no flag turns that off.
_MODULE_WARNING = b"WARNING: Using incubator modules"


def main() -> int:
    words = sys.argv[1:]
    if words and words[0] in (*_IN_JAVA, "-V", "--version"):
        return _run_jar(words)
    options = _parser().parse_args(words)
    if options.command == "jar":
        print(jar_path())
        return 0
    return _run_thrift(options.port, options.master, options.conf)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="oddment", description="Anomaly detection in plain Spark SQL.")
    parser.add_argument("-V", "--version", action="store_true", help="print the version and exit")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, purpose in _IN_JAVA.items():
        commands.add_parser(name, help=purpose)
    commands.add_parser("jar", help="prints the path of the jar, for --jars")
    thrift = commands.add_parser("thrift", help="starts Spark's Thrift server on loopback, for BI tools")
    thrift.add_argument("--port", type=int, default=10000, help="default: 10000")
    thrift.add_argument("--master", metavar="URL", default="local[*]", help="default: all the local cores")
    thrift.add_argument(
        "--conf", metavar="KEY=VALUE", type=_setting, action="append", default=[], help="a Spark setting"
    )
    return parser


def _setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not KEY=VALUE")
    if key.endswith(("hive.server2.thrift.bind.host", "hive.server2.transport.mode")):
        raise argparse.ArgumentTypeError("this server has no authentication, so it stays on loopback")
    return key, value


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        print("oddment: Java was not found. Install a JDK, version 17 or later.", file=sys.stderr)
        raise SystemExit(2)
    return java


def _environment() -> dict[str, str]:
    """The JVM decodes arguments and file names by the locale, and the C locale has only ASCII."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C"
    return {**os.environ, **({"LC_ALL": "C.UTF-8"} if locale in ("C", "POSIX") else {})}


def _run_jar(words: list[str]) -> int:
    own = os.environ.get("ODDMENT_JAVA_OPTS", "").split()
    # Batch work wants throughput, not short pauses.
    collector = (
        []
        if any(each.startswith("-XX:+Use") and each.endswith("GC") for each in own)
        else ["-XX:+UseParallelGC"]
    )
    command = [
        _java(),
        f"@{_PACKAGE / 'jvm.options'}",
        "--add-modules=jdk.incubator.vector",
        "-Xss4m",
        f"-Dlog4j2.configurationFile={(_PACKAGE / 'log4j2.properties').as_uri()}",
        f"-Dspark.ui.showConsoleProgress={str(sys.stderr.isatty()).lower()}",
        f"-Doddment.columns={shutil.get_terminal_size().columns if sys.stdout.isatty() else 0}",
        *collector,
        *own,
        "-cp",
        os.pathsep.join([str(jar_path()), str(_SPARK / "jars" / "*")]),
        "io.oddment.cli.Main",
        *words,
    ]
    with subprocess.Popen(command, env=_environment(), stderr=subprocess.PIPE, bufsize=0) as java:
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda number, _: java.send_signal(number))
        if sys.stdin.isatty():
            signal.signal(signal.SIGINT, signal.SIG_IGN)  # The terminal tells the JVM itself.
        assert java.stderr is not None
        chunk = java.stderr.readline()
        if chunk.startswith(_MODULE_WARNING):
            chunk = java.stderr.read(4096)
        while chunk:
            sys.stderr.buffer.write(chunk)
            sys.stderr.flush()
            chunk = java.stderr.read(4096)
    # As a shell reports a process that a signal ended.
    return java.returncode if java.returncode >= 0 else 128 - java.returncode


def _run_thrift(port: int, master: str, given: list[tuple[str, str]]) -> int:
    """The server needs the jar on its own class path too: see docs/thrift.md."""
    _java()
    settings = {"spark.ui.enabled": "false"}
    if master.startswith("local"):
        settings |= {"spark.driver.host": _LOOPBACK, "spark.driver.bindAddress": _LOOPBACK}
    settings |= dict(given)
    for key, ours, separator in (
        ("spark.sql.extensions", EXTENSION, ","),
        ("spark.jars", jar_path().as_uri(), ","),
        ("spark.driver.extraClassPath", str(jar_path()), os.pathsep),
    ):
        settings[key] = separator.join(filter(None, [settings.get(key), ours]))
    hive = {"bind.host": _LOOPBACK, "port": port}
    command = [
        str(_SPARK / "bin" / "spark-submit"),
        *("--class", "org.apache.spark.sql.hive.thriftserver.HiveThriftServer2", "--master", master),
        *(word for key, value in settings.items() for word in ("--conf", f"{key}={value}")),
        "spark-internal",
        *(
            word
            for key, value in hive.items()
            for word in ("--hiveconf", f"hive.server2.thrift.{key}={value}")
        ),
    ]
    # These would overrule the address and the port.
    environment = {
        key: value for key, value in _environment().items() if not key.startswith("HIVE_SERVER2_THRIFT_")
    }
    print(f"Starting the server for jdbc:hive2://{_LOOPBACK}:{port}/default", file=sys.stderr, flush=True)
    os.execve(command[0], command, {**environment, "SPARK_HOME": str(_SPARK)})


if __name__ == "__main__":
    sys.exit(main())
