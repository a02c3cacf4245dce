models:
  - name: readings
    columns:
      - name: level
        data_tests:
          - no_anomalies:
              arguments:
                order_by: id
