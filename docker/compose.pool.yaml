# Runs a pool and any number of workers on one Docker host. Other hosts join and send studies at port 7400. See docs/cluster.md.
#
#   HCF_CERTS=/path/to/certs docker compose -f docker/compose.pool.yaml up --build --detach --scale worker=4

name: hcf-pool

x-hcf: &hcf
  build:
    context: ..
    dockerfile: docker/Dockerfile
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

services:
  # The pool has the name of a run's coordinator, so that compose.monitoring.yaml can watch either. Give that file before this one.
  coordinator:
    <<: *hcf
    command: >-
      serve pool --listen 0.0.0.0:7400 --advertise coordinator --tls /certs --workers 0 --dashboard 0.0.0.0:8080 ${HCF_POOL_OPTIONS:-}
    environment:
      HCF_DASHBOARD_TOKEN: ${HCF_DASHBOARD_TOKEN:-}
    ports: ["7400:7400", "127.0.0.1:8080:8080"]
    volumes:
      - runs:/runs
      - ${HCF_CERTS:?Set it to the absolute path of a folder from hcf certs}/ca.crt:/certs/ca.crt:ro
      - ${HCF_CERTS}/coordinator.crt:/certs/coordinator.crt:ro
      - ${HCF_CERTS}/coordinator.key:/certs/coordinator.key:ro

  worker:
    <<: *hcf
    command: worker --join coordinator:7400 --tls /certs --workers ${HCF_WORKERS:-1} --allow-code
    volumes:
      - ${HCF_CERTS}/ca.crt:/certs/ca.crt:ro
      - ${HCF_CERTS}/worker.crt:/certs/worker.crt:ro
      - ${HCF_CERTS}/worker.key:/certs/worker.key:ro

volumes:
  runs:
