# The folder of studies, for docker/compose.yaml. Compose starts a relative path at the file that has it, so this file lies here.

services:
  studies:
    volumes:
      - { type: bind, source: "${HCF_STUDIES:-./examples}", target: /studies, read_only: true }
