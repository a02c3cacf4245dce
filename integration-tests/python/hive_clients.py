"""Queries the Thrift server on the given port, through a new connection for each statement."""

import sys

import sqlalchemy
from pyhive import hive

PORT = int(sys.argv[1])
SERIES = "(TABLE(readings), value => 'level', order_by => 'id')"


def through_pyhive(statement):
    with hive.connect("127.0.0.1", PORT) as connection, connection.cursor() as cursor:
        cursor.execute(statement)
        return cursor.fetchall()


def through_sqlalchemy(statement):
    engine = sqlalchemy.create_engine(f"hive://127.0.0.1:{PORT}/default", poolclass=sqlalchemy.NullPool)
    with engine.connect() as connection:
        return connection.exec_driver_sql(statement).fetchall()


print(through_pyhive("SELECT 1"))
print(through_pyhive(f"SELECT id FROM outlier_sigma{SERIES} WHERE is_anomaly"))
print(through_sqlalchemy(f"SELECT id FROM arima_anomaly{SERIES} WHERE is_anomaly"))
print(through_sqlalchemy("SELECT id FROM kmeans_anomaly(TABLE(readings), top_n => 1) WHERE is_anomaly"))
print(through_pyhive(f"CREATE TABLE by_pyhive USING anomaly AS SELECT * FROM outlier_sigma{SERIES}"))
print(through_sqlalchemy("SELECT id FROM by_pyhive WHERE is_anomaly"))
