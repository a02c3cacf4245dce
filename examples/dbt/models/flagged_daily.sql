{{ config(materialized='incremental', on_schema_change='append_new_columns') }}
SELECT * FROM outlier_sigma(TABLE({{ ref('readings') }}), value => 'level')
{% if is_incremental() %} WHERE day > (SELECT max(day) FROM {{ this }}) {% endif %}
