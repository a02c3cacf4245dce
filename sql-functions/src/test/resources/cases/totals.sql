-- case: a day at zero is flagged, though the series has dips of up to 60% about once a month
CREATE OR REPLACE TEMP VIEW calendar AS
SELECT int(id) AS d, date_add(DATE'2024-01-01', int(id)) AS day, (pmod(hash(id, 1), 1000) + pmod(hash(id, 2), 1000) + pmod(hash(id, 3), 1000) - 1500) / 500 AS z FROM range(1500);
SELECT is_anomaly AS ok FROM arima_anomaly(TABLE(SELECT d, day, IF(d = 1017, 0, (1000 + 30 * z) * IF(weekday(day) > 4, 0.6, 1) * IF(pmod(hash(day, 1), 30) = 0, 0.9 - pmod(hash(day, 2), 50) / 100, 1)) AS v
  FROM calendar WHERE d <= 1017), value => 'v', order_by => 'day') WHERE d = 1017;

-- case: a day at zero early in a series that grows by 1% a day
SELECT collect_list(d) = array(44) AS ok
FROM arima_anomaly(TABLE(SELECT d, day, 100 * pow(1.01, d) * (1 + 0.03 * z) * IF(weekday(day) > 4, 0.3, 1) * IF(d = 44, 0, 1) AS v FROM calendar WHERE d < 400), value => 'v', order_by => 'day') WHERE is_anomaly;

-- case: in hourly counts, the night on which a nightly job did not run
SELECT collect_list(d) = array(1203) AS ok
FROM arima_anomaly(TABLE(SELECT d, TIMESTAMP_NTZ'2025-01-06 00:00:00' + make_dt_interval(0, d) AS ts, IF(d % 24 = 3 AND d <> 1203, 290 + pmod(hash(d), 20), 0) AS v FROM calendar WHERE d < 1440), value => 'v', order_by => 'ts') WHERE is_anomaly;

-- case: a peak on the last business day of each month is routine
SELECT count_if(is_anomaly) = 0 AS ok
FROM arima_anomaly(TABLE(SELECT day, (1000 + 30 * z) * IF(month(date_add(day, IF(weekday(day) = 4, 3, 1))) <> month(day), 3, 1) AS v FROM calendar WHERE d < 730 AND weekday(day) < 5), value => 'v', order_by => 'day');

-- case: the ordinary days before a three-week shutdown pass
SELECT min(d) = 200 AS ok
FROM arima_anomaly(TABLE(SELECT d, day, IF(d BETWEEN 200 AND 220, 100 + 5 * z, IF(weekday(day) > 4, 300, 1000) + 20 * z) AS v FROM calendar WHERE d < 400), value => 'v', order_by => 'day') WHERE is_anomaly;

-- case: a trend goes on through a gap
SELECT count_if(is_anomaly) = 0 AS ok FROM arima_anomaly(TABLE(SELECT d, 0.3 * d + z AS v FROM calendar WHERE d NOT BETWEEN 700 AND 799), value => 'v', order_by => 'd');

-- case: on a smooth curve without noise only the spike is flagged, not the first reading or those after it
SELECT collect_set(d) = array(700) AS ok
FROM arima_anomaly(TABLE(SELECT d, p, IF(d = 700, 45, 32 + sin(d / p)) AS v FROM calendar, (SELECT explode(array(20, 45, 70, 110)) AS p) WHERE d < 1000), value => 'v', order_by => 'd', group_by => 'p') WHERE is_anomaly;

-- case: each reading is sent again a second later
SELECT sort_array(collect_set(d)) = array(300, 700, 1200) AS ok
FROM arima_anomaly(TABLE(SELECT d, timestamp_seconds(1767225600 + d * 600 + id) AS ts, 100 + 20 * sin(d * 2 * pi() / 144) + z + IF(d IN (300, 700, 1200), 15, 0) AS v FROM calendar, range(2)),
  value => 'v', order_by => 'ts', lookahead => 0) WHERE is_anomaly;

-- case: one -9999 does not hide later spikes from a causal alert
SELECT sort_array(collect_list(d)) = array(100, 700, 1200) AS ok
FROM arima_anomaly(TABLE(SELECT d, IF(d = 100, -9999, 20 + z + IF(d IN (700, 1200), 15, 0)) AS v FROM calendar), value => 'v', order_by => 'd', lookahead => 0) WHERE is_anomaly;

-- case: given the calendar, Easter Monday passes on its moving date, and the same dip on an ordinary Monday does not
CREATE OR REPLACE TEMP VIEW till AS SELECT d, day, (1000 + 20 * z) * IF(weekday(day) > 4, 0.5, 1)
  * IF(day IN (DATE'2024-04-01', DATE'2025-04-21', DATE'2026-04-06', DATE'2026-06-15') OR date_format(day, 'MM-dd') = '12-25', 0.3, 1) AS v FROM calendar WHERE day < '2026-12-01';
SELECT collect_list(day) = array(DATE'2026-06-15') AS ok FROM arima_anomaly(TABLE(till), value => 'v', order_by => 'day', holidays => 'DE') WHERE is_anomaly;

-- case: a calendar of one's own; a sale day that usually triples and this year does not is flagged by name
CREATE OR REPLACE TEMP VIEW sale_days AS SELECT col AS day, 'Spring sale' AS name FROM explode(array(DATE'2024-03-12', DATE'2025-03-18', DATE'2026-03-10', DATE'2027-03-16'));
SELECT collect_list(day) = array(DATE'2027-03-16') AND max(anomaly_reason) LIKE '%Spring sale%' AS ok
FROM arima_anomaly(TABLE(SELECT day, (1000 + 20 * z) * IF(name IS NOT NULL AND day < '2027-01-01', 3, 1) AS v FROM calendar LEFT JOIN sale_days USING (day)),
  value => 'v', order_by => 'day', holidays => TABLE(sale_days)) WHERE is_anomaly;

-- case: an unknown region is refused
-- error: holidays | Atlantis
SELECT * FROM arima_anomaly(TABLE(till), value => 'v', order_by => 'day', holidays => 'Atlantis');

-- case: a faulty reading can be told from a flood
SELECT collect_list(d) FILTER (WHERE anomaly_kind <> 'wave') = array(400) AND max(IF(d = 400, anomaly_kind, NULL)) = 'spike' AND min(anomaly_strength) > 1 AS ok
FROM arima_anomaly(TABLE(SELECT d, 2 + 0.005 * z + exp(-pow((d - 900) / 25, 2)) + IF(d = 400, 0.5, 0) AS v FROM calendar), value => 'v', order_by => 'd', details => true) WHERE is_anomaly;

-- case: strength is 1 at the limit in outlier_sigma too
SELECT bool_and((anomaly_strength > 1) = is_anomaly) AND count_if(is_anomaly) > 0 AS ok FROM outlier_sigma(TABLE(calendar), value => 'z', k => 2, details => true);

-- case: holidays need a time
-- error: holidays | order_by
SELECT * FROM arima_anomaly(TABLE(till), value => 'v', order_by => 'd', holidays => 'DE');

-- case: the classic method knows no holidays
-- error: holidays | classic
SELECT * FROM arima_anomaly(TABLE(till), value => 'v', order_by => 'day', holidays => 'DE', method => 'classic');

-- case: a forecast follows trend and weekends, by group
SELECT count(*) = 28 AND min(day) = DATE'2024-07-19' AND max(abs(expected_value / truth - 1)) < 0.05 AND bool_and(truth BETWEEN lower_bound AND upper_bound) AS ok
FROM (SELECT *, shop * (1000 + 2 * datediff(day, DATE'2024-01-01')) * IF(weekday(day) > 4, 0.5, 1) AS truth
  FROM forecast_series(TABLE(SELECT id AS shop, day, id * (1000 + 2 * d + 15 * z) * IF(weekday(day) > 4, 0.5, 1) AS v FROM calendar, range(1, 3) WHERE d < 200),
    value => 'v', order_by => 'day', group_by => 'shop', horizon => 14));

-- case: a forecast knows the holiday that is coming
SELECT max(IF(day = '2026-12-25', expected_value, NULL)) < 500 AND max(IF(day = '2026-12-18', expected_value, NULL)) > 900 AS ok
FROM forecast_series(TABLE(till), value => 'v', order_by => 'day', horizon => INTERVAL 30 DAYS, holidays => 'DE');

-- case: a forecast of months steps by months
SELECT sort_array(collect_list(month)) = array(DATE'2024-01-31', DATE'2024-02-29', DATE'2024-03-31') AS ok
FROM forecast_series(TABLE(SELECT last_day(add_months(DATE'2020-01-01', d)) AS month, 100 + d + z AS v FROM calendar WHERE d < 48), value => 'v', order_by => 'month', horizon => 3);
