apiVersion: 1
providers:
  - name: OilSlick
    type: file
    options:
      path: /etc/grafana/dashboards
