{# dbt-spark has a fixed list of the file formats that an incremental model may have. #}
{% macro dbt_spark_validate_get_file_format(raw_file_format) %}
  {{ return('anomaly' if raw_file_format == 'anomaly' else dbt.dbt_spark_validate_get_file_format(raw_file_format)) }}
{% endmacro %}

{# dbt drops a table model first. One with a location keeps its folder, and gets an overwriting run. #}
{% macro spark__create_table_as(temporary, relation, compiled_code, language='sql') %}
  {% set statement = dbt.spark__create_table_as(temporary, relation, compiled_code, language) %}
  {% set replaces = not temporary and config.get('file_format') == 'anomaly' %}
  {{ statement | replace('create table', 'create or replace table', 1) if replaces else statement }}
{% endmacro %}

{# A data test that fails with each row that arima_anomaly flags. #}
{% test no_anomalies(model, column_name, order_by) %}
  SELECT * FROM arima_anomaly(TABLE({{ model }}), value => '{{ column_name }}', order_by => '{{ order_by }}') WHERE is_anomaly
{% endtest %}
