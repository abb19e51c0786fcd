#!/bin/sh
# The default threads and memory limit, on the machine of mock_system.c.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"
# shellcheck source=tests/mpi/launch.sh
. "$top_srcdir/tests/mpi/launch.sh"

if [ "$(uname)" != Linux ] || [ -z "$OPENMP_CFLAGS" ]; then
  check_unless 'no Linux, or no OpenMP' 'the defaults of a job'
  give_up
fi

unset OMP_NUM_THREADS SLURM_STEP_TASKS_PER_NODE
export MOCK_ROOT="$scratch/root"
defaults=$top_builddir/tests/hosts/defaults
machine='this machine has less memory' cgroup="the job's cgroup allows less memory"
whole="$machine: $((64 << 30)) bytes"

# put FILE LINE...
put() {
  file=$MOCK_ROOT/$1
  shift
  mkdir -p "${file%/*}" && printf '%s\n' "$@" >"$file"
}

# member_of LINE...: begins a new system.
member_of() {
  rm -rf "$MOCK_ROOT"
  put proc/self/cgroup "$@"
  put proc/self/mountinfo '22 1 8:1 / / rw shared:1 - ext4 /dev/sda1 rw'
}

# mounted ROOT POINT TYPE OPTIONS
mounted() {
  printf '30 22 0:26 %s %s rw,nosuid shared:4 - %s cgroup %s\n' "$@" >>"$MOCK_ROOT/proc/self/mountinfo"
}

# gives THREADS CAUSE [VARIABLE=VALUE]
gives() {
  same "$(env ${3:+"$3"} "$defaults")" "$1 threads; $2"
}

check 'without cgroups' gives 64 "$whole"
check 'in a CPU set' gives 6 "$whole" MOCK_CORES='8 6'

member_of 0::/
mounted / /sys/fs/cgroup cgroup2 rw
put sys/fs/cgroup/memory.max max
put sys/fs/cgroup/cpu.max 'max 100000'
check 'version 2: a container without limits' gives 64 "$whole"
put sys/fs/cgroup/memory.max 500000000
put sys/fs/cgroup/cpu.max '250000 100000'
check 'with limits' gives 3 "$cgroup: 500000000 bytes"
check 'with a CPU set below its quota' gives 2 "$cgroup: 500000000 bytes" MOCK_CORES='0 2'
check 'OMP_NUM_THREADS stands' gives 9 "$cgroup: 500000000 bytes" OMP_NUM_THREADS=9
put sys/fs/cgroup/memory.high 400000000
put sys/fs/cgroup/cpu.max '1000 100000'
check 'with a throttle, and a part of a core' gives 1 "$cgroup: 400000000 bytes"
check 'the files are read for the first plan alone' \
  same "$(MOCK_TRACE=1 "$defaults" 100)" "$(MOCK_TRACE=1 "$defaults" 1)"
put sys/fs/cgroup/memory.max 100000
check 'a sum names the cgroup too' same "$("$defaults" sum)" "$cgroup"
for text in '' 0 -1 'no number' '99999999999999999999999 0'; do
  for name in memory.max memory.high cpu.max; do
    put sys/fs/cgroup/$name "$text"
  done
  check "'$text' is no limit" gives 64 "$whole"
done

member_of 'garbage' '' 0::/slurm/job_7/step:0/task_0
mounted / '/my\040cgroups' cgroup2 rw
put 'my cgroups/slurm/memory.max' 9000000000
put 'my cgroups/slurm/job_7/memory.max' 2000000000
put 'my cgroups/slurm/job_7/step:0/task_0/memory.max' 3000000000
put 'my cgroups/slurm/job_7/step:0/cpuset.cpus.effective' 0-3,8,10-11
put 'my cgroups/slurm/job_8/memory.max' 1000000
check 'nested, and mounted elsewhere' gives 7 "$cgroup: 2000000000 bytes"

member_of 0::/../other
mounted / /sys/fs/cgroup cgroup2 rw
put sys/fs/cgroup/memory.max 500000000
check 'outside the mounted cgroup' gives 64 "$whole"

member_of 0::/job
put sys/fs/cgroup/job/memory.max 500000000
check 'without a listed mount' gives 64 "$cgroup: 500000000 bytes"

member_of 5:cpuset:/ 4:memory:/a/b 3:cpu,cpuacct:/c 1:name=systemd:/d 0::/d
mounted / /cgroup/set cgroup rw,cpuset
mounted / /cgroup/memory cgroup rw,memory
mounted / /cgroup/time cgroup rw,cpu,cpuacct
mounted / /cgroup/unified cgroup2 rw
put cgroup/memory/a/b/memory.limit_in_bytes 9223372036854771712
put cgroup/memory/c/memory.limit_in_bytes 1000000
put cgroup/set/c/cpuset.cpus 0
put cgroup/time/c/cpu.cfs_quota_us -1
put cgroup/time/c/cpu.cfs_period_us 50000
check 'version 1: without limits' gives 64 "$whole"
put cgroup/memory/a/memory.limit_in_bytes 700000000
put cgroup/time/c/cpu.cfs_quota_us 200000
check 'with limits' gives 4 "$cgroup: 700000000 bytes"

member_of '4:memory:/docker/a\x2db/inner'
mounted '/docker/a\134x2db' /sys/fs/cgroup/memory cgroup ro,memory
mounted /docker/a /other/cgroup cgroup ro,memory
put other/cgroup/memory.limit_in_bytes 1000000
put sys/fs/cgroup/memory/memory.limit_in_bytes 800000000
put sys/fs/cgroup/memory/inner/memory.limit_in_bytes 600000000
check 'nested in a container that sees its own part' gives 64 "$cgroup: 600000000 bytes"
put sys/fs/cgroup/memory/inner/memory.stat 'cache 4096' 'hierarchical_memory_limit 300000000'
check 'under a limit above that part' gives 64 "$cgroup: 300000000 bytes"

if [ -z "$MPI_FOUND" ] || [ -z "$MPIRUN" ]; then
  check_unless 'no MPI' 'the defaults of ranks'
  give_up
fi

# ranks_get COLOURS THREADS CAUSE BYTES [SETTING]: on four ranks, each of which runs the setting.
ranks_get() {
  # shellcheck disable=SC2016 # this is for the ranks' shells
  same "$(on_ranks 4 sh -c 'rank=${OMPI_COMM_WORLD_RANK:-$PMI_RANK}; eval "$2"; "$0" "$1"; exit' \
    "$top_builddir/tests/hosts/rank_defaults" "$1" "${5-}")" \
    "$2 threads; $3: $4 bytes for each of the 4 ranks here"
}

# shellcheck disable=SC2016 # the settings are for the ranks' shells
for colours in 1 4; do
  member_of 0::/
  check "in $colours communicators, ranks share the machine" \
    ranks_get $colours 16 "$machine" $((16 << 30))
  check 'ranks keep the cores that they are bound to' \
    ranks_get $colours 6 "$machine" $((16 << 30)) 'export MOCK_CORES="$((6 * rank)) 6"'
  check "they share the launcher's cores" \
    ranks_get $colours 2 "$machine" $((16 << 30)) 'export MOCK_CORES="8 8" MOCK_OTHERS_CORES="8 8"'

  member_of 0::/job/task
  put sys/fs/cgroup/job/memory.max 2000000000
  put sys/fs/cgroup/job/cpu.max '1200000 100000'
  put sys/fs/cgroup/job/task/cgroup.procs 77
  check "they share the job's cgroup" ranks_get $colours 3 "$cgroup" 500000000
  put sys/fs/cgroup/job/task/memory.max 400000000
  check 'but not one of their own' ranks_get $colours 3 "$cgroup" 400000000
  put sys/fs/cgroup/job/task/cgroup.procs 76 77 78 79 80
  check 'unless all are in it' ranks_get $colours 3 "$cgroup" 100000000
done
check "Slurm's list of tasks" ranks_get 4 3 "$cgroup" 100000000 \
  'export SLURM_STEP_TASKS_PER_NODE="3,2(x2),4(x3),1" SLURM_NODEID=3'
member_of 0::/
check 'ranks that are bound to one socket share it' \
  ranks_get 1 8 "$machine" $((16 << 30)) 'export MOCK_CORES="0 32"'

finish
