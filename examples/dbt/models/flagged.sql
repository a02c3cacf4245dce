{{ config(materialized='table', location_root=var('lake', none)) }}
SELECT * FROM outlier_sigma(TABLE({{ ref('readings') }}), value => 'level')
