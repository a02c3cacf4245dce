-- Finding odd network connections with k-means. On made-up data:
--   ./oddment sql -f examples/network-intrusion.sql
-- On a KDD Cup 1999 file whose header names the last column "label":
--   ./oddment sql -f examples/network-intrusion.sql --table connections=kdd.csv.gz
-- On one without a header, as it is distributed:
--   cat examples/kdd-columns.sql examples/network-intrusion.sql | ./oddment sql --table kdd=kddcup.data.gz

-- A table given with --table takes precedence over this view.
CREATE VIEW IF NOT EXISTS default.connections AS
SELECT CASE label WHEN 'smurf' THEN 'icmp' ELSE 'tcp' END AS protocol_type,
       CASE label WHEN 'smurf' THEN 'ecr_i' WHEN 'neptune' THEN 'private' ELSE IF(id % 7 = 0, 'smtp', 'http') END AS service,
       round(CASE label WHEN 'smurf' THEN 1032 WHEN 'neptune' THEN 0 WHEN 'warezmaster' THEN 90000 + id ELSE 300 * exp(0.4 * randn(1)) END) AS src_bytes,
       round(CASE label WHEN 'smurf' THEN 510 WHEN 'neptune' THEN 200 + 20 * randn(2) ELSE 8 * exp(0.4 * randn(3)) END) AS count,
       IF(label = 'neptune', 1.0, 0.0) AS serror_rate,
       label
FROM (SELECT id, CASE WHEN id % 4000 = 5 THEN 'warezmaster' WHEN id % 10 < 3 THEN 'smurf' WHEN id % 10 < 5 THEN 'neptune' ELSE 'normal' END AS label
      FROM range(0, 20000, 1, 1));

-- 1. What is in the data? The labels only check the result; the clustering never sees them.
SELECT label, count(*) AS connections FROM connections GROUP BY label ORDER BY connections DESC, label;

-- 2. Choose k. Distance always falls as k grows, so look for where the entropy of the labels levels off.
SELECT k, round(mean_distance, 4) AS mean_distance, round(entropy, 4) AS entropy
FROM kmeans_evaluate(TABLE(connections), k => array(2, 5, 20, 60, 150), label => 'label')
ORDER BY k;

-- 3. Fit once, and keep the model.
CREATE TABLE intrusion_model USING parquet AS
SELECT * FROM kmeans_fit(TABLE(connections), exclude => 'label', k => 150, top_n => 100);

CREATE TEMP VIEW scored AS SELECT * FROM kmeans_anomaly(TABLE(connections), model => TABLE(intrusion_model));

-- 4. Do the largest clusters each hold one kind of connection?
SELECT cluster_id, count(*) AS size, mode(label) AS commonest_label, round(label_entropy(label), 3) AS entropy
FROM scored GROUP BY cluster_id ORDER BY size DESC, cluster_id LIMIT 10;

-- 5. The oddest connections. Floods are too common to be odd; a baseline of normal traffic finds those.
SELECT label, round(anomaly_score, 1) AS score, anomaly_reason
FROM scored WHERE is_anomaly ORDER BY anomaly_score DESC LIMIT 5;
