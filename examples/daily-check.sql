-- The job of docs/tutorial.md: judges one day, stores it, and fails if it has an anomaly or a silent station.
--   ./oddment sql -f examples/daily-check.sql --table export=examples/station-export.csv --conf out=/tmp/gauges --conf day=2026-04-27

CREATE TEMP VIEW levels AS
SELECT * FROM clean_series(TABLE(export), value => 'Level', order_by => 'Time', group_by => 'Station', missing => array(-9999));

CREATE TEMP VIEW judged AS
SELECT * FROM arima_anomaly(TABLE(levels), value => 'Level', order_by => 'Time', group_by => 'Station');

-- This opens the table that the tutorial made.
CREATE TABLE gauges USING anomaly LOCATION '${out}';

-- Checked first, since an export without the day would erase what is stored for it.
SELECT raise_error(concat(Station, ' has no readings on ${day}.')) AS silent
FROM (SELECT Station FROM gauges EXCEPT SELECT Station FROM levels WHERE date(Time) = '${day}');

INSERT INTO gauges REPLACE WHERE date(Time) = '${day}' SELECT * FROM judged WHERE date(Time) = '${day}';

SELECT raise_error(concat(Station, ' at ', Time, ': ', anomaly_reason)) AS anomaly FROM gauges WHERE is_anomaly AND date(Time) = '${day}';
