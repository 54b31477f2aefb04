#!/bin/bash
# Runs a study on a Slurm allocation:  sbatch --nodes 8 cluster-config/sweep.slurm STUDY --out DIR
# The arguments go to "hcf run". If the job runs out of time, the same command resumes it.
# HCF names the program, and HCF_PORT the coordinator's port.
#SBATCH --job-name=hcf
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=04:00:00
set -euo pipefail

hcf=${HCF:-hcf}
port=${HCF_PORT:-$((20000 + SLURM_JOB_ID % 10000))}

# The job has a CA of its own, in the folder that it was submitted from, which all nodes see.
certs=$(mktemp -d "$PWD/.hcf-certs.XXXXXX")
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$certs"' EXIT
"$hcf" certs "$certs" >/dev/null

srun --cpu-bind=none --kill-on-bad-exit=0 "$hcf" worker --join "$SLURMD_NODENAME:$port" --tls "$certs" &
"$hcf" run "$@" --workers 0 --listen "0.0.0.0:$port" --advertise "$SLURMD_NODENAME" --tls "$certs"
