-- From a raw export to a report. The export has a title, decimal commas, odd times, repeats and a
-- sentinel. From the repository's root, with any new folder for "out":
--   ./oddment sql -f examples/station.sql --table export=examples/station-export.csv --conf out=/tmp/gauges
--   ./oddment report --output /tmp/gauges.html /tmp/gauges

CREATE TEMP VIEW levels AS
SELECT * FROM clean_series(TABLE(export), value => 'Level', order_by => 'Time', group_by => 'Station', missing => array(-9999));

-- A stuck sensor passes every forecast, so the rules come first, under a prefix of their own.
CREATE TEMP VIEW ruled AS
SELECT * FROM rule_anomaly(TABLE(levels), value => 'Level', order_by => 'Time', group_by => 'Station',
                           min_value => 0, flat_for => INTERVAL 6 HOURS, prefix => 'rule_');

CREATE TABLE gauges USING anomaly OPTIONS (max_anomaly_rate '0.05') LOCATION '${out}' AS
SELECT * FROM arima_anomaly(TABLE(ruled), value => 'Level', order_by => 'Time', group_by => 'Station');

SELECT 'forecast' AS found_by, Station, start_time, end_time, anomaly_count
FROM anomaly_events(TABLE(gauges), order_by => 'Time', group_by => 'Station')
UNION ALL
SELECT 'rules', Station, start_time, end_time, anomaly_count
FROM anomaly_events(TABLE(gauges), order_by => 'Time', group_by => 'Station', prefix => 'rule_')
ORDER BY start_time;
