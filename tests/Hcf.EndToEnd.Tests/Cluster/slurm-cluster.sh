#!/bin/bash
# Keeps a Slurm cluster of two nodes running, with its files in the folder $1. SlurmCluster.cs starts it in namespaces of its own.
# The nodes' names do not resolve, as on many real clusters.
set -euo pipefail
cd "$1"

ip link set lo up
hostname localhost

# Slurm asks for addresses of the families that are configured, and 127.0.0.1 does not count as one.
ip address add 127.0.0.2/8 dev lo

mkdir state n1 n2
cat > slurm.conf <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
ReturnToService=2
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/%n
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/%n.pid
NodeName=n1 NodeHostname=localhost NodeAddr=127.0.0.1 Port=7001
NodeName=n2 NodeHostname=localhost NodeAddr=127.0.0.1 Port=7002
PartitionName=all Nodes=n1,n2 Default=YES
END

export SLURM_CONF=$PWD/slurm.conf
slurmctld -D -c &
slurmd -D -N n1 &
slurmd -D -N n2 &

# So that the cluster ends even if its test was killed.
sleep 1800 &
wait -n
