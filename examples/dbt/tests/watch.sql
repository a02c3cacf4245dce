-- Fails with a row for each model that has an open incident, or that could not be checked.
-- depends_on: {{ ref('readings') }}
SELECT * FROM watch_tables('{{ var("store", "oddment-checks") }}', tables => '{{ target.schema }}.readings')
WHERE watch_status IN ('incident', 'error')
