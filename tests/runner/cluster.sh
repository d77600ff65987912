#!/usr/bin/env bash
# A plan run by GNU parallel over ssh, with one job killed on the way, merges into the unsharded result.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

PATH=$PATH:/usr/sbin
needs parallel ssh sshd ssh-keygen rsync
[[ -d /run/sshd || $EUID != 0 ]] || mkdir -m 755 /run/sshd

# An sshd of this test's own, on loopback, that takes one throwaway key.
ssh-keygen -q -t ed25519 -N '' -f host_key
ssh-keygen -q -t ed25519 -N '' -f key
for port in $(shuf -i 20000-30000 -n 20); do
  "$(command -v sshd)" -D -e -f /dev/null -h "$PWD/host_key" -o "ListenAddress 127.0.0.1:$port" -o "PidFile $PWD/sshd.pid" \
    -o "AuthorizedKeysFile $PWD/key.pub" -o "StrictModes no" -o "PasswordAuthentication no" -o "KbdInteractiveAuthentication no" \
    -o "PermitUserRC no" -o "SetEnv NUMCERT_CACHE=$PWD/cache HOME=$PWD" 2>sshd.log &
  until_true grep -qE 'listening|Cannot bind' sshd.log
  grep -q listening sshd.log && break
done
echo "[127.0.0.1]:$port $(cat host_key.pub)" >known_hosts
cat >config <<END
Host node
  HostName 127.0.0.1
  Port $port
  IdentityFile $PWD/key
  IdentitiesOnly yes
  UserKnownHostsFile $PWD/known_hosts
  BatchMode yes
END
export PARALLEL_SSH="ssh -F $PWD/config" PARALLEL_HOME=$PWD/parallel
mkdir parallel remote

# While the file `trap` exists, the first job to reach this input kills its own numcert.
cat >"my file.c" <<END
#include "$faults"
#include <signal.h>
#include <unistd.h>
int16_t add(int16_t a, int16_t b) {
  if (a == 100 && b == 10 && unlink("$PWD/trap") == 0) kill(getppid(), SIGKILL);
  return add_symmetric(a, b);
}
END
run=("my file.c" --flags '-O1 -ffp-contract=off' --bind add_sat.i16=add --bind lerp.f32=lerp_flushes --level quick)
exits 1 numcert check "${run[@]}" --json all.json
"$numcert" plan "${run[@]}" --shards 4 >plan.txt 2>output
says core-hours
touch trap
run_plan() {
  parallel --sshlogin 2/node --workdir "$PWD/remote" --basefile "my file.c" --return 'shard-{#}.json' \
    "$@" <plan.txt
}
exits 1 run_plan
exits 3 numcert merge shard-*.json
exits 0 run_plan --retries 3
(($(grep -c 'holds the finished run' output) == 3)) || fail "a shard that had finished did its work again"
exits 1 numcert merge shard-*.json --json result.json
same_result all.json result.json

# The same connection carries a host program for --exec.
check 1 "$faults" --bind add_sat.i8=add_wraps --exec "$PARALLEL_SSH node"
holds '.suites[0].findings[0].count == 16384'
check 1 "$faults" --bind add_sat.i16=add_aborts --case '256 -3' --exec "$PARALLEL_SSH node" --jobs 1
holds '.suites[0].findings[0] | .rule == "crash" and .examples[0].operands == ["256", "-3"]'
