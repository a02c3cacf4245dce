-- case: a last row named Total that is no total, and tickets written with #, are rows
INSERT OVERWRITE DIRECTORY '${tmp}/companies' USING csv OPTIONS (header 'true') SELECT /*+ COALESCE(1) */ * FROM VALUES ('North', 10), ('South', 20), ('East', 35), ('West', 7), ('Total', 99) t(company, revenue);
INSERT OVERWRITE DIRECTORY '${tmp}/tickets' USING csv OPTIONS (header 'true') SELECT IF(id % 10 = 3, '#', '') || id AS ticket, id * 1.5 AS amount FROM range(1, 51, 1, 1);
SELECT (SELECT count(*) FROM read_csv('${tmp}/companies')) = 5 AND count(*) = 50 AS ok FROM read_csv('${tmp}/tickets');

-- case: a sentence in the comments does not become the names
SELECT count(*) = 60 AND max(typeof(struct(*))) NOT RLIKE 'Anyone|work|stands|SURVEY' AS ok FROM read_csv('${here}/files/prose_comments.txt');

-- case: two tables of a name and a count stay two tables
SELECT count(*) = 20 AND max(typeof(Times)) = 'bigint' AS ok FROM read_csv('${here}/files/two_name_count_tables.csv', table => 1);

-- case: a column that is N/A throughout the sample and numbers after it is a number
INSERT OVERWRITE DIRECTORY '${tmp}/rates' USING csv OPTIONS (header 'true')
SELECT date_sub(DATE'2025-05-09', int(id)) AS day, 1 + pmod(hash(id), 9999) / 10000 AS kept, IF(id < 30000, 'N/A', string(round(0.5 + pmod(hash(id), 999) / 10000, 4))) AS retired FROM range(0, 40000, 1, 1);
SELECT max(typeof(retired)) = 'double' AND count(retired) = 10000 AS ok FROM read_csv('${tmp}/rates');

-- case: a number with a flag after it is a number where it is declared one
SELECT count(`2021`) = 19 AND count(`2022`) = 20 AND max(`2023`) = 6017 AS ok
FROM read_csv('${here}/files/colon_and_flags.tsv', missing => array(':'), types => '`2021` DOUBLE, `2022` DOUBLE, `2023` DOUBLE');

-- case: a time with the year last
SELECT max(typeof(Time)) LIKE 'timestamp%' AS ok FROM read_csv('${here}/files/ctime.csv');

-- case: a folder of daily files that gain and lose columns, read by name
INSERT OVERWRITE DIRECTORY '${tmp}/drops/1' USING csv OPTIONS (header 'true') SELECT id, id * 2 AS sold FROM range(0, 5, 1, 1);
INSERT OVERWRITE DIRECTORY '${tmp}/drops/2' USING csv OPTIONS (header 'true') SELECT 'n' || id AS note, id FROM range(5, 8, 1, 1);
SELECT count(*) = 8 AND sum(id) = 28 AND count(sold) = 5 AND count(note) = 3 AS ok FROM read_csv('${tmp}/drops/*/*.csv', union_by_name => true);

-- case: a quoted line break far into a file is read whole or refused, never cut
INSERT OVERWRITE DIRECTORY '${tmp}/notes' USING csv OPTIONS (header 'true') SELECT id, IF(id = 60000, 'line one\n7,line two', 'plain text here') AS note FROM range(0, 120000, 1, 1);
-- error: multiline
SELECT count(*), max(note) FROM read_csv('${tmp}/notes');
