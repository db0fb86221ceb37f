#!/bin/bash
# One element of a job array: see submit-array.
#SBATCH --job-name=krajewski
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu
folder=$1 parts=$2 index=$SLURM_ARRAY_TASK_ID
shift 2
exec krajewski "$@" --part "$index/$parts" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "$folder/checkpoint-$index" -o "$folder/part-$index.txt"
