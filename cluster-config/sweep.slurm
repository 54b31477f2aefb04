#!/bin/bash
# Runs a study on a Slurm allocation:  sbatch --nodes 8 cluster-config/sweep.slurm STUDY --out DIR
# The arguments go to "hcf run", and the job ends with its exit code. If the job is cut short, the same command resumes it.
# HCF names the program, HCF_PORT the coordinator's port, and HCF_JOIN_WITHIN the seconds that workers have to start and to join.
#SBATCH --job-name=hcf
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=04:00:00
set -euo pipefail

hcf=${HCF:-hcf}
port=${HCF_PORT:-$((20000 + SLURM_JOB_ID % 10000))}
patience=${HCF_JOIN_WITHIN:-300}

# A node's name need not resolve. Its NodeAddr is where Slurm itself reaches it.
host=$SLURMD_NODENAME
if [[ $(scontrol show node "$host") =~ NodeAddr=([^[:space:]]+) ]]; then
  host=${BASH_REMATCH[1]}
fi
everywhere=0.0.0.0
if [[ $host == *:* ]]; then
  host="[$host]" everywhere='[::]'
fi

# The job has a CA of its own, in the folder that it was submitted from, which all nodes see.
certs=$(mktemp -d "$PWD/.hcf-certs.XXXXXX")
trap 'rm -rf "$certs"' EXIT
"$hcf" certs "$certs" >/dev/null
rm "$certs/ca.key"

# Slurm signals this script alone or every process of the job. A second signal would end the coordinator at once, and srun answers any by
# killing the workers. So this script signals neither: each stops by itself when its standard input ends.
signalled=
trap 'signalled=yes' TERM INT

# The coordinator holds the workers' input open, and a process that only sleeps holds the coordinator's.
exec 4< <(exec sleep infinity)
sleeper=$!

# The workers trust only this job's coordinator, so they may run the own rules of its study.
exec 3> >(exec srun --cpu-bind=none --kill-on-bad-exit=0 --wait=0 --immediate="$patience" --input=all \
  "$hcf" worker --join "$host:$port" --tls "$certs" --join-within "$patience" --until-eof --allow-code)
workers=$!
"$hcf" run "$@" --workers 0 --listen "$everywhere:$port" --advertise "$host" --tls "$certs" --until-eof <&4 &
coordinator=$!
exec 3>&-

runs() { kill -0 "$1" 2>/dev/null; }
pause() { (trap '' TERM && exec sleep 0.2) || true; }

while runs "$coordinator" && runs "$workers" && [[ ! $signalled ]]; do pause; done
deserted=
runs "$workers" || deserted=yes
kill "$sleeper" 2>/dev/null || true
while runs "$coordinator"; do pause; done
status=0
wait "$coordinator" || status=$?

# A frozen node would hold srun for good. Slurm ends whatever outlasts the script.
deadline=$((SECONDS + 30))
while runs "$workers" && [[ ! $signalled ]] && ((SECONDS < deadline)); do pause; done

if ((status > 128)) && [[ $signalled ]]; then
  echo "The job was cancelled or ran out of time. Submit it again to resume." >&2
elif ((status == 130)) && [[ $deserted ]]; then
  echo "The job ends early: srun failed or all workers have ended, as said above. Submit it again to resume." >&2
  status=1
fi
exit "$status"
