apiVersion: 1

providers:
  - name: hcf
    type: file
    options:
      path: /etc/grafana/dashboards
