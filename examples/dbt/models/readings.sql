{{ config(materialized='table', file_format='parquet') }}
SELECT id, id DIV 100 AS day, sin(id * id) + IF(id = 250, 40, 0) AS level FROM range({{ var('days', 2) }} * 100)
