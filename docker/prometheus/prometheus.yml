global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - alerts.yml
  - pool-alerts.yml

scrape_configs:
  - job_name: hcf
    authorization:
      # compose.monitoring.yaml writes HCF_DASHBOARD_TOKEN here.
      credentials_file: /tmp/hcf-token
    static_configs:
      - targets: ["coordinator:8080"]
