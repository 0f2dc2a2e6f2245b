#!/usr/bin/env bash
# single_node.sh VKCOSIM: starts a private Slurm of one node on the loopback interface, runs
# examples/ci/slurm-array.sh on it, and stops it. A Slurm that the machine has is left alone.
set -euo pipefail
VKCOSIM=$(realpath "$1")
array=$(realpath "$(dirname "$0")/../../examples/ci/slurm-array.sh")
home=$(mktemp -d)
export VKCOSIM SLURM_CONF=$home/slurm.conf PATH=$PATH:/usr/sbin
daemons=()

fail() {
    echo "slurm: $1" >&2
    tail -n 5 "$home"/*.log >&2
    exit 1
}

stop() {
    local n
    [ ${#daemons[@]} -lt 3 ] || timeout 10 scancel --name=vkcosim || true
    for ((n = ${#daemons[@]} - 1; n >= 0; n--)); do
        kill "${daemons[n]}" 2>/dev/null || true
        wait "${daemons[n]}" || true
    done
    rm -rf "$home"
}
trap stop EXIT

# Slurm listens on the address of the host's name, so the daemons are told that it is localhost.
on_loopback() {
    exec env LD_PRELOAD=libnss_wrapper.so NSS_WRAPPER_HOSTNAME=localhost \
        NSS_WRAPPER_HOSTS="$home/hosts" "$@"
}

start() {
    local port=$((20000 + RANDOM % 10000)) user
    while [ -n "$(ss -Htan "( sport = :$port or sport = :$((port + 1)) )")" ]; do
        port=$((port + 2))
    done
    user=$(id -un)
    echo "127.0.0.1 localhost" >"$home/hosts"
    [ "$(on_loopback hostname 2>&1)" = localhost ] || fail "libnss-wrapper does not work here"
    mkdir "$home/state" "$home/spool"
    cat >"$SLURM_CONF" <<END
ClusterName=vkcosim
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort=$port
SlurmdPort=$((port + 1))
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
END
    mungekey --create --keyfile "$home/munge.key"
    munged --foreground --force --key-file "$home/munge.key" --socket "$home/munge.socket" \
        --pid-file "$home/munged.pid" --seed-file "$home/munged.seed" >"$home/munged.log" 2>&1 &
    daemons+=($!)
    await test -S "$home/munge.socket"
    on_loopback slurmctld -D >"$home/slurmctld.log" 2>&1 &
    daemons+=($!)
    on_loopback slurmd -D -N localhost >"$home/slurmd.log" 2>&1 &
    daemons+=($!)
    await node_is_idle
    [ "$(ss -Htln "( sport = :$port or sport = :$((port + 1)) )" | awk '{print $4}' | sort | xargs)" = \
        "127.0.0.1:$port 127.0.0.1:$((port + 1))" ] || fail "the daemons listen beyond loopback"
}

node_is_idle() {
    [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]
}

await() {
    local deadline=$((SECONDS + 60))
    until "$@"; do
        [ $SECONDS -lt $deadline ] || fail "gave up waiting for: $*"
        sleep 0.5
    done
}

# compare FOLDER STATUS OPTIONS...: three shards under Slurm must report what one run does.
compare() {
    local folder=$1 expected=$2 status=0
    shift 2
    timeout 600 "$array" 3 "$folder" "$@" || status=$?
    [ "$status" -eq "$expected" ] || fail "the array ended with $status, not $expected"
    diff <("$VKCOSIM" merge "$folder"/shard-*/ --json) <("$VKCOSIM" regress "$@" --json) ||
        fail "the merged shards differ from a single run"
}

start
cd "$home"
compare "passing run" 0 --seeds 1
printf 'chip vk2c21\ni2c 39 w\nexpect ack\n' >wrong.vec
compare "failing run" 1 --chip vk2c21 --seeds 0 --no-shrink wrong.vec
echo "slurm: a passing and a failing regression gave the same report in shards as in one piece"
