#!/bin/sh
# Renders a sequence as a Slurm array job: each task takes one shard of the frames.
#
#	mkdir -p frames
#	sbatch --array=0-7 slurm-array.sh scene.yaml --frames 0:2400 -o frames/%04d.png
#
# The arguments are those of `fogbow render`. To finish a job that was cut short, submit it again, with an array
# of any length. FOGBOW names the program if it is not on the PATH. For GPUs, add --gpus-per-node=1 to sbatch.
#
#SBATCH --job-name=fogbow
#SBATCH --output=fogbow-%A-%a.log
#SBATCH --requeue
set -eu

: "${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=0-N}"
shard=$(((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN) / ${SLURM_ARRAY_TASK_STEP:-1}))

# Lavapipe would start a thread for each core of the node, not for each of the task.
export LP_NUM_THREADS="${SLURM_CPUS_ON_NODE:-1}"

# With exec, Slurm's SIGTERM reaches fogbow, which finishes the frames that are under way.
exec "${FOGBOW:-fogbow}" render "$@" --shard "$shard/$SLURM_ARRAY_TASK_COUNT" --resume
