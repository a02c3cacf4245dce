-- All three detectors on made-up data, stored in one anomaly table.
--   ./oddment sql -f examples/quickstart.sql

-- Two river gauges, read every ten minutes for two weeks. Three readings are faulty.
CREATE OR REPLACE TEMP VIEW readings AS
SELECT IF(id % 2 = 0, 'Mill Bridge', 'Old Weir') AS station,
       TIMESTAMP'2026-03-01 00:00:00' + make_dt_interval(0, 0, int(id DIV 2) * 10) AS ts,
       round(2 + id % 2 + 0.4 * sin(id / 500) + 0.005 * randn(1)
             + CASE id WHEN 900 THEN 5 WHEN 2001 THEN -0.3 WHEN 3200 THEN 0.25 ELSE 0 END, 2) AS level
FROM range(0, 4032, 1, 1);

-- Network connections of two kinds. One mixes them up, though each of its values is ordinary.
CREATE OR REPLACE TEMP VIEW connections AS
SELECT id,
       IF(id % 4 = 0, 'backup', 'web') AS service,
       round(IF(id % 4 = 0 OR id = 777, 9000, 600) * (1 + 0.1 * randn(2))) AS kilobytes,
       round(IF(id % 4 = 0, 40, 2) * (1 + 0.1 * randn(3)), 1) AS seconds
FROM range(0, 3000, 1, 1);

-- Three sigma finds the gross fault.
CREATE TABLE findings USING anomaly AS
SELECT station || ' at ' || ts AS subject, is_anomaly, anomaly_score, anomaly_status, anomaly_reason
FROM outlier_sigma(TABLE(readings), value => 'level', group_by => 'station');

-- A forecast also finds the two that stay within the river's usual range.
INSERT INTO findings
SELECT station || ' at ' || ts, is_anomaly, anomaly_score, anomaly_status, anomaly_reason
FROM arima_anomaly(TABLE(readings), value => 'level', order_by => 'ts', group_by => 'station');

-- Clustering finds rows whose combination of values is odd.
INSERT INTO findings
SELECT 'connection ' || id, is_anomaly, anomaly_score, anomaly_status, anomaly_reason
FROM kmeans_anomaly(TABLE(connections), top_n => 1);

SELECT run_id, detector, row_count, anomaly_count FROM anomaly_runs('findings');

SELECT _run_id AS run, subject, anomaly_reason FROM findings WHERE is_anomaly ORDER BY run, subject;
