/* hardy-mpi: the same program, whose long sums are shared among the ranks. */
#include <mpi.h>
#include <omp.h>
#include <unistd.h>

#include "mpi/protocol.h"
#include "repl/program.h"

/* Ranks that mpirun has not bound to cores each see the whole node, and must share it. */
static void share_the_node(void) {
  MPI_Comm node;
  int neighbours = 1;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  MPI_Comm_size(node, &neighbours);
  MPI_Comm_free(&node);
  int fair = MAX((int)sysconf(_SC_NPROCESSORS_ONLN) / neighbours, 1);
  if (!getenv("OMP_NUM_THREADS"))
    omp_set_num_threads(MIN(omp_get_max_threads(), fair));
}

/* This runs after os.exit too. A failure skips the farewell, which would wait for every rank:
   mpirun ends them all when it sees the status. */
static void leave(int status, void *unused) {
  (void)unused;
  if (status != EXIT_SUCCESS)
    return;
  leader_dismiss();
  MPI_Finalize();
}

int main(int argc, char **argv) {
  int support = 0, rank = 0, ranks = 1;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &support);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  share_the_node();
  if (rank > 0) {
    signal(SIGINT, SIG_IGN); /* rank 0 decides what an interrupt means */
    helper_serve(ranks);
    MPI_Finalize();
    return EXIT_SUCCESS;
  }
  program_cluster = leader_start(ranks);
  on_exit(leave, NULL);
  return program_main(argc, argv);
}
