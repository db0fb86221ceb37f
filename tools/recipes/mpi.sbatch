#!/bin/bash
# One MPI job. Submit it again after a time limit or a failure, and it goes on.
#   sbatch --nodes=8 --ntasks-per-node=1 --cpus-per-task=32 mpi.sbatch run9 search 9
# The result is FOLDER/result.txt.
#SBATCH --job-name=krajewski
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu
folder=$1
shift
cores=${SLURM_CPUS_PER_TASK:-1}
mkdir -p "$folder"
# The other ranks end while rank 0 still sorts and writes, so a site's WaitTime must not apply.
srun --mpi=pmix --kill-on-bad-exit=1 --wait=0 --export=ALL --cpus-per-task="$cores" \
  krajewski "$@" --threads "$cores" --checkpoint "$folder/checkpoint" -o "$folder/result.txt"
