-- Which pairs of patient records are the same person? Each pair has a match score for each field.
--   ./oddment sql -f examples/record-linkage.sql

-- Made-up pairs, saved as such data usually comes: a CSV file with ? for a field that is missing.
CREATE TABLE pairs_export USING csv OPTIONS (header 'true', nullValue '?') AS
SELECT round(IF(is_match, 1 - 0.1 * pow(rand(1), 4), rand(1)), 3) AS cmp_first_name,
       round(IF(is_match, 1 - 0.1 * pow(rand(2), 4), 0.6 * rand(2)), 3) AS cmp_last_name,
       IF(rand(3) < 0.98, NULL, round(rand(4), 3)) AS cmp_middle_name,
       int(rand(5) < IF(is_match, 0.99, 0.95)) AS cmp_sex,
       IF(rand(6) < 0.01, NULL, int(rand(7) < IF(is_match, 0.99, 0.22))) AS cmp_birth_day,
       IF(rand(8) < 0.01, NULL, int(rand(9) < IF(is_match, 0.99, 0.49))) AS cmp_birth_month,
       IF(rand(10) < 0.01, NULL, int(rand(11) < IF(is_match, 0.99, 0.22))) AS cmp_birth_year,
       IF(rand(12) < 0.02, NULL, int(rand(13) < IF(is_match, 0.96, 0.01))) AS cmp_postcode,
       is_match
FROM (SELECT id % 100 = 0 AS is_match FROM range(0, 50000, 1, 1));

CREATE TEMP VIEW pairs AS SELECT * FROM read_csv('${spark.sql.warehouse.dir}/pairs_export');

-- 1. Compare matches with non-matches.
SELECT column_name, is_match, count, missing, round(mean, 3) AS mean, round(stddev, 3) AS stddev
FROM describe_columns(TABLE(pairs), group_by => 'is_match')
ORDER BY column_name, is_match;

-- 2. A good field is nearly always present, and its mean differs between the two.
SELECT column_name, count, round(difference, 3) AS difference FROM rank_features(TABLE(pairs), label => 'is_match');

-- 3. Add the best five up.
CREATE TEMP VIEW scored AS
SELECT match_score(cmp_postcode, cmp_birth_year, cmp_birth_day, cmp_last_name, cmp_birth_month) AS score, is_match FROM pairs;

SELECT round(roc_auc(score, is_match), 5) AS roc_auc FROM scored;

-- 4. Read off the false positives and false negatives at each threshold.
SELECT threshold, tp, fp, fn, tn, round(f1, 3) AS f1
FROM threshold_sweep(TABLE(scored), score => 'score', label => 'is_match', thresholds => array(2, 3, 3.5, 3.8, 4, 4.5));
