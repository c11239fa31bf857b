#!/usr/bin/env bash
# Runs a command beside a one-node Slurm, then stops that Slurm. As root, with Debian's slurm-wlm,
# munge and iproute2:
#   tests/with_slurm.sh ./reproduce test -n0 -s tests/long_slurm.py
set -euo pipefail

if [ -z "${IN_OWN_NETWORK:-}" ]; then
    # A network of its own has nothing but loopback, so the daemons can reach nothing else.
    IN_OWN_NETWORK=1 exec unshare --net --uts --mount "$0" "$@"
fi
ip link set lo up
# Without a second address, the C library holds that there is no IPv4 and resolves nothing.
ip address add 127.0.0.2/8 dev lo
hostname localhost

state=$(mktemp -d)
daemons=()
stop() {
    timeout 10 scancel --user=root 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$state"
}
chmod 755 "$state"
mkdir "$state/controller" "$state/node" "$state/etc"

# Snakemake clears SLURM_CONF within a job, so the config must be in its usual place. Only this
# script's own processes see the mount.
mount --bind "$state/etc" /etc/slurm
cat >/etc/slurm/slurm.conf <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
# These hold a job to the memory that it asked for, as a cluster's cgroups would.
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherFrequency=1
JobAcctGatherParams=OverMemoryKill
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
# The node claims more than it has, so that the shipped profile runs unchanged.
SlurmdParameters=config_overrides
MinJobAge=3600
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=64000
PartitionName=main Nodes=ALL Default=YES MaxTime=INFINITE State=UP
CONF

trap stop EXIT
mungekey --create --keyfile="$state/munge.key"
munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
    --pid-file="$state/munge.pid" --seed-file="$state/munge.seed" >"$state/munge.log" 2>&1 &
daemons+=($!)
sleep 1
slurmctld -D >"$state/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$state/slurmd.log" 2>&1 &
daemons+=($!)

for _ in $(seq 15); do
    if [ "$(timeout 1 sinfo --noheader --format=%t 2>/dev/null)" = idle ]; then
        "$@"
        exit
    fi
    sleep 1
done
echo "Slurm did not start:" >&2
tail "$state"/*.log >&2
exit 1
