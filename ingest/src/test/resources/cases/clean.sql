-- case: a raw station export is cleaned
SELECT count(*) = 3 AND min(ts) = TIMESTAMP'2016-04-03 08:05:00' AND max(ts) = TIMESTAMP'2016-04-27 19:45:00' AND abs(sum(level) - 73.5) < 1e-9 AS ok
FROM clean_series(TABLE(VALUES (1, '27/4/2016 T 19: 45: 00', 30.0, 'x'), (1, '27/4/2016 T 19: 45: 00', 30.0, NULL), (1, '3/4/2016 T08: 05: 00', 31.5, NULL),
  (1, '4/4/2016 T08: 05: 00', -9999, NULL), (2, '27/4/2016 T19:40:00', 12.0, NULL) AS t(station, ts, level, note)),
  value => 'level', order_by => 'ts', group_by => 'station', missing => array(-9999), date_order => 'dmy');
