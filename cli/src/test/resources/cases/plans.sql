-- case: two columns of one arima call stay apart behind IN (SELECT ...)
-- The second branch must not reuse the first's exchange.
CREATE OR REPLACE TEMP VIEW o_gauge AS SELECT id, int(id % 2) AS s, 10 + sin(id / 9) + 0.1 * sin(id * id) AS v, cos(id * 7) AS w FROM range(0, 400, 1, 2);
CREATE OR REPLACE TEMP VIEW o_picked AS SELECT * FROM arima_anomaly(TABLE(o_gauge), value => 'v', order_by => 'id') WHERE id IN (SELECT id FROM range(300, 310));
SELECT count(DISTINCT bound) = 4 AS ok
FROM (SELECT s, max(lower_bound) AS bound FROM o_picked GROUP BY s UNION ALL SELECT s, max(upper_bound) FROM o_picked GROUP BY s);

-- case: two columns of one arima call stay apart in a self-join
SELECT count(*) = 10 AND bool_and(a.lower_bound < b.upper_bound) AS ok FROM o_picked a FULL JOIN o_picked b ON a.id = b.id;

-- case: now() is one instant in every scan of a suite
SELECT success AS ok FROM validate_suite(TABLE(SELECT unix_micros(now()) - 1700000000000000 + id AS x FROM range(101)),
  suite => '{"expectations":[{"type":"expect_column_value_z_scores_to_be_less_than","kwargs":{"column":"x","threshold":3,"double_sided":true}}]}');

-- case: every NaN is one k-means group, as in GROUP BY
-- On x86, sqrt(-1) has other bits than the literal.
SELECT count(*) = 1 AS ok
FROM kmeans_fit(TABLE(SELECT v, w, IF(id % 2 = 0, double('NaN'), sqrt(-1 - id)) AS g FROM o_gauge), features => 'v, w', k => 2, group_by => 'g');

-- case: a CHAR group can still be filtered after clean_series, anomaly_events and sigma_fit
CREATE TABLE gauges (gauge CHAR(5), ts TIMESTAMP, level DOUBLE) USING parquet;
INSERT INTO gauges SELECT IF(id % 2 = 0, 'AB', 'CDE'), timestamp_seconds(1750000000 + 60 * id), IF(id = 8, 900, id % 5) FROM range(60);
SELECT cleaned = 30 AND events = 1 AND models = 1 AS ok, * FROM (SELECT
  (SELECT count(*) FROM clean_series(TABLE(gauges), value => 'level', order_by => 'ts', group_by => 'gauge') WHERE gauge = 'AB') AS cleaned,
  (SELECT count(*) FROM anomaly_events(TABLE(SELECT * FROM outlier_sigma(TABLE(gauges), value => 'level', group_by => 'gauge')), order_by => 'ts', group_by => 'gauge') WHERE gauge = 'AB') AS events,
  (SELECT count(*) FROM sigma_fit(TABLE(gauges), value => 'level', group_by => 'gauge') WHERE gauge = 'AB') AS models);

-- case: a FLOAT score that equals the threshold is positive
SELECT tp = 2 AND fn = 0 AS ok, tp, fn
FROM threshold_sweep(TABLE(SELECT float(s) AS s, l FROM VALUES (0.2, false), (0.7, true), (0.9, true) AS t(s, l)), score => 's', label => 'l', thresholds => array(0.7));

-- case: readings exactly 0.1 apart have no gap longer than 0.1
SELECT count_if(is_anomaly) = 0 AS ok, count_if(is_anomaly) AS flags, min(anomaly_reason) AS reason
FROM rule_anomaly(TABLE(SELECT CAST(id * 0.1 AS DECIMAL(6, 1)) AS t, id % 7 AS v FROM range(1000)), value => 'v', order_by => 't', max_gap => 0.1);
