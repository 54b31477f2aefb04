# Adds the live dashboard, Prometheus, Grafana and Seq to compose.yaml. Their ports are published on loopback only. See docs/monitoring.md.
#
#   docker compose -f docker/compose.yaml -f docker/compose.monitoring.yaml up --build

x-token: &token
  HCF_DASHBOARD_TOKEN: ${HCF_DASHBOARD_TOKEN:?Set it to 16 or more letters and digits}

services:
  coordinator:
    # Compose cannot append to a command, so this repeats the command of compose.yaml and adds two options.
    command:
      [run, "${HCF_STUDY:-paper}", --out, "${HCF_OUT:-run}", --workers, "0", --listen, "0.0.0.0:7400", --advertise, coordinator, --insecure,
       --dashboard, "0.0.0.0:8080", --seq, "http://seq:5341"]
    environment: *token
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [seq]

  prometheus:
    image: prom/prometheus:v3.5.0
    # Prometheus cannot read environment variables in its configuration, so the entrypoint writes the token to a file.
    entrypoint: [sh, -c, 'printf %s "$$HCF_DASHBOARD_TOKEN" > /tmp/hcf-token && exec prometheus "$$@"', sh]
    command: [--config.file=/etc/prometheus/prometheus.yml, --storage.tsdb.path=/prometheus]
    environment: *token
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: &password ${HCF_ADMIN_PASSWORD:?Set it to a password for Grafana and Seq}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro

  seq:
    image: datalust/seq:2025.2
    environment:
      ACCEPT_EULA: ${SEQ_ACCEPT_EULA:?Set it to Y if you accept the licence of Seq}
      SEQ_FIRSTRUN_ADMINPASSWORD: *password
    ports: ["127.0.0.1:5341:80"]
    volumes:
      - seq:/data

volumes:
  prometheus:
  seq:
