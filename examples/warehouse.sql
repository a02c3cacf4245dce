-- Writes three sample tables for a watch, under /tmp/oddment-shop. The last days of two of them are faulty.
CREATE OR REPLACE TEMP VIEW sales AS
SELECT day, 1000 * d + k AS order_id,
       timestamp(day) + make_dt_interval(0, pmod(hash(d, k), 24), pmod(hash(d, k, 1), 60)) AS ts,
       element_at(array('web', 'app', 'store'), 1 + pmod(hash(d, k, 2), 3)) AS channel,
       element_at(array('DE', 'FR', 'ES', 'IT'), 1 + pmod(hash(d, k, 3), 4)) AS country,
       20 + pmod(hash(d, k, 4), 6000) / 100 AS amount
FROM (SELECT int(id) AS d, date_add(DATE'2026-01-05', int(id)) AS day FROM range(66))
LATERAL VIEW explode(sequence(1, IF(d % 7 >= 5, 300, 400) + pmod(hash(d), 20))) AS k;

-- From 9 March on, the app sends no amounts.
INSERT OVERWRITE DIRECTORY '/tmp/oddment-shop/orders' USING parquet
SELECT order_id, ts, channel, country, IF(day >= '2026-03-09' AND channel = 'app', NULL, amount) AS amount FROM sales;

-- The load of 24 February never came, and that of 10 March lacks France.
INSERT OVERWRITE DIRECTORY '/tmp/oddment-shop/payments' USING parquet
SELECT day, order_id, country, amount FROM sales WHERE day <> '2026-02-24' AND NOT (day = '2026-03-10' AND country = 'FR');

INSERT OVERWRITE DIRECTORY '/tmp/oddment-shop/products' USING parquet
SELECT id, 'Product ' || id AS name, 5 + id % 40 AS price FROM range(200);
