-- Watch a whole table with one call.
--   ./oddment sql -f examples/monitoring.sql
--   ./oddment report --output orders.html -e "$(cat examples/monitoring.sql); SELECT * FROM checks"

-- Ten weeks of orders, with quiet weekends. One load is missing, one is in cents, and one lost its customers.
CREATE OR REPLACE TEMP VIEW orders AS
SELECT TIMESTAMP'2026-01-05 00:00:00' + make_dt_interval(day, pmod(hash(id), 24)) AS ts,
       id AS order_id,
       element_at(array('card', 'card', 'cash', 'voucher'), 1 + pmod(hash(id, 1), 4)) AS payment,
       (20 + pmod(hash(id, 2), 6000) / 100) * IF(day = 57, 100, 1) AS amount,
       IF(pmod(hash(id, 3), 100) < IF(day = 64, 52, 5), NULL, 'c' || pmod(hash(id, 4), 900)) AS customer
FROM (SELECT id, int(id DIV 300) AS day FROM range(21000))
WHERE day <> 50 AND pmod(hash(id, 5), 100) < IF(day % 7 > 4, 40, 90);

CREATE TABLE checks USING anomaly AS SELECT * FROM table_anomaly(TABLE(orders), order_by => 'ts');

SELECT date(period_start) AS day, max_by(anomaly_reason, anomaly_score) AS reason
FROM checks WHERE is_anomaly GROUP BY period_start ORDER BY day;
