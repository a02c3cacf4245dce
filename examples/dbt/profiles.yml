gauges:
  target: local
  outputs:
    local:
      type: spark
      method: thrift
      host: 127.0.0.1
      port: "{{ env_var('THRIFT_PORT', '10000') | int }}"
      schema: gauges
