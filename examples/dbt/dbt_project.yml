name: gauges
profile: gauges
models:
  gauges:
    +file_format: anomaly
