# Three silos and what they need, on one machine. docs/deployment.md says how to make the .env file of secrets.
name: oilslick

x-silo: &silo
  build:
    context: ../..
    dockerfile: deploy/Dockerfile
  # The other silos dial the container's address, which is known only once it runs.
  entrypoint: [sh, -c, 'exec oilslick serve --silo-address "$$(hostname -i | cut -d" " -f1)"']
  environment:
    OILSLICK_URLS: http://0.0.0.0:5080
    OILSLICK_DATABASE: Host=postgres;Database=oilslick;Username=oilslick;Password=${POSTGRES_PASSWORD:?is not in .env}
    OILSLICK_STORE: AccountName=oilslick;AccountKey=${AZURITE_KEY:?is not in .env};BlobEndpoint=http://azurite:10000/oilslick
    OILSLICK_TOKEN: ${OILSLICK_TOKEN:?is not in .env}
    OILSLICK_READ_TOKEN: ${OILSLICK_READ_TOKEN:?is not in .env}
    OILSLICK_ALLOW_HOST: ${OILSLICK_ALLOW_HOST:-planetary-computer,copernicus,earth-search}
    OILSLICK_DRAIN_SECONDS: "60"
    OILSLICK_LOG_FORMAT: json
    OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4317
    CDSE_USERNAME: ${CDSE_USERNAME:-}
    CDSE_PASSWORD: ${CDSE_PASSWORD:-}
    AWS_ACCESS_KEY_ID: ${AWS_ACCESS_KEY_ID:-}
    AWS_SECRET_ACCESS_KEY: ${AWS_SECRET_ACCESS_KEY:-}
    AWS_SESSION_TOKEN: ${AWS_SESSION_TOKEN:-}
  depends_on:
    postgres: { condition: service_healthy }
    azurite: { condition: service_healthy }
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:5080/readyz"]
    interval: 10s
    start_period: 5m
  # A silo that the others declare dead exits, and must come back as a new one.
  restart: unless-stopped
  stop_grace_period: 90s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  silo-1:
    <<: *silo
    ports: ["127.0.0.1:5080:5080"]
  silo-2:
    <<: *silo
    ports: ["127.0.0.1:5081:5080"]
  silo-3:
    <<: *silo
    ports: ["127.0.0.1:5082:5080"]

  postgres:
    image: postgres:17
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: oilslick
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, oilslick]
      interval: 5s
      start_period: 1m
    restart: unless-stopped

  azurite:
    build:
      dockerfile_inline: |
        FROM node:22-alpine
        RUN npm install --global azurite@3.37.0 && install -d -o node /data
        USER node
    command:
      - azurite-blob
      - --blobHost=0.0.0.0
      - --location=/data
      - --silent
      - --disableTelemetry
      - --disableProductStyleUrl
      - --skipApiVersionCheck
    environment:
      AZURITE_ACCOUNTS: oilslick:${AZURITE_KEY}
    volumes: ["azurite:/data"]
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "10000"]
      interval: 5s
      start_period: 1m
    restart: unless-stopped

  collector:
    image: otel/opentelemetry-collector:0.133.0
    volumes: ["./collector.yaml:/etc/otelcol/config.yaml:ro"]
    restart: unless-stopped

  jaeger:
    image: jaegertracing/jaeger:2.10.0
    ports: ["127.0.0.1:16686:16686"]
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - prometheus:/prometheus
    secrets: [read_token]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?is not in .env}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/oilslick.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ./grafana-sources.yaml:/etc/grafana/provisioning/datasources/oilslick.yaml:ro
      - ./grafana-dashboards.yaml:/etc/grafana/provisioning/dashboards/oilslick.yaml:ro
      - ../dashboard.json:/etc/grafana/dashboards/oilslick.json:ro
    ports: ["127.0.0.1:3000:3000"]
    restart: unless-stopped

secrets:
  read_token:
    environment: OILSLICK_READ_TOKEN

volumes:
  postgres:
  azurite:
  prometheus:
