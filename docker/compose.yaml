# Runs a coordinator and any number of workers on one Docker host. See docs/cluster.md.
#
#   docker compose -f docker/compose.yaml up --build --scale worker=4 --exit-code-from coordinator
#
# Use --insecure only on this file's own network. Before you publish port 7400, replace --insecure with --tls in both commands.

x-hcf: &hcf
  build:
    context: ..
    dockerfile: docker/Dockerfile
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  coordinator:
    <<: *hcf
    extends: { file: ../compose.studies.yaml, service: studies }
    command: [run, "${HCF_STUDY:-paper}", --out, "${HCF_OUT:-run}", --workers, "0",
              --listen, "0.0.0.0:7400", --advertise, coordinator, --insecure]
    volumes:
      - runs:/runs

  worker:
    <<: *hcf
    command: [worker, --join, "coordinator:7400", --workers, "${HCF_WORKERS:-1}", --insecure, --allow-code]
    restart: unless-stopped

volumes:
  runs:
