#!/bin/sh
# Z(1e32) on a Slurm cluster: `sbatch cluster.slurm`. If the time runs out, submit it again: the
# checkpoint goes on from where it stopped, on any number of nodes.
#SBATCH --job-name=hardy
#SBATCH --nodes=8
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=01:00:00

# One rank on each node, whose threads take all of its cores.
mpirun --bind-to none hardy-mpi -e 'print(evaluate("1e32", {checkpoint = "z-1e32.checkpoint"}))'
