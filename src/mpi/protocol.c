#include "mpi/protocol.h"

#include <mpi.h>
#include <time.h>

double order_seconds(int ranks) {
  return fmax(0.15, 1e-3 * ranks);
}

int receive_if_any(int source, text *message) {
  MPI_Status status;
  int arrived = 0, length = 0;
  /* The first probe may only move a message to where the second can see it. */
  for (int probe = 0; probe < 2 && !arrived; probe++)
    MPI_Iprobe(source, MESSAGE_TAG, MPI_COMM_WORLD, &arrived, &status);
  if (!arrived)
    return -1;
  MPI_Get_count(&status, MPI_CHAR, &length);
  OWNED char *bytes = allocate((size_t)length, 1);
  MPI_Recv(bytes, length, MPI_CHAR, status.MPI_SOURCE, MESSAGE_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  message->length = 0;
  text_append(message, bytes, (size_t)length);
  return status.MPI_SOURCE;
}

/* MPI's own waiting spins, which would take a core from the script. */
void wait_a_little(int *rounds) {
  *rounds = MIN(*rounds + 1, 400);
  nanosleep(&(struct timespec){0, 20000 + 5000L * *rounds}, NULL);
}
