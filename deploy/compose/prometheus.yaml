global:
  scrape_interval: 15s

scrape_configs:
  - job_name: oilslick
    authorization:
      credentials_file: /run/secrets/read_token
    static_configs:
      - targets: ["silo-1:5080", "silo-2:5080", "silo-3:5080"]
