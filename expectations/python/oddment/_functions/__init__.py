# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from oddment._functions.anomaly_acknowledge import anomaly_acknowledge
from oddment._functions.anomaly_checks import anomaly_checks
from oddment._functions.anomaly_compact import anomaly_compact
from oddment._functions.anomaly_events import anomaly_events
from oddment._functions.anomaly_expire import anomaly_expire
from oddment._functions.anomaly_incidents import anomaly_incidents
from oddment._functions.anomaly_runs import anomaly_runs
from oddment._functions.arima_anomaly import arima_anomaly
from oddment._functions.clean_series import clean_series
from oddment._functions.compare_rows import compare_rows
from oddment._functions.compare_tables import compare_tables
from oddment._functions.describe_columns import describe_columns
from oddment._functions.describe_csv import describe_csv
from oddment._functions.describe_series import describe_series
from oddment._functions.explain_change import explain_change
from oddment._functions.forecast_series import forecast_series
from oddment._functions.kmeans_anomaly import kmeans_anomaly
from oddment._functions.kmeans_clusters import kmeans_clusters
from oddment._functions.kmeans_evaluate import kmeans_evaluate
from oddment._functions.kmeans_features import kmeans_features
from oddment._functions.kmeans_fit import kmeans_fit
from oddment._functions.outlier_sigma import outlier_sigma
from oddment._functions.rank_features import rank_features
from oddment._functions.read_csv import read_csv
from oddment._functions.rule_anomaly import rule_anomaly
from oddment._functions.sigma_fit import sigma_fit
from oddment._functions.state_transitions import state_transitions
from oddment._functions.table_anomaly import table_anomaly
from oddment._functions.threshold_sweep import threshold_sweep
from oddment._functions.validate_suite import validate_suite
from oddment._functions.watch_tables import watch_tables

__all__ = [
    "anomaly_acknowledge",
    "anomaly_checks",
    "anomaly_compact",
    "anomaly_events",
    "anomaly_expire",
    "anomaly_incidents",
    "anomaly_runs",
    "arima_anomaly",
    "clean_series",
    "compare_rows",
    "compare_tables",
    "describe_columns",
    "describe_csv",
    "describe_series",
    "explain_change",
    "forecast_series",
    "kmeans_anomaly",
    "kmeans_clusters",
    "kmeans_evaluate",
    "kmeans_features",
    "kmeans_fit",
    "outlier_sigma",
    "rank_features",
    "read_csv",
    "rule_anomaly",
    "sigma_fit",
    "state_transitions",
    "table_anomaly",
    "threshold_sweep",
    "validate_suite",
    "watch_tables",
]
