/* How the ranks talk. Rank 0 runs the script; the others only sum chunks of its jobs.

   A helper sends a report, and then waits for an order. Rank 0 answers each report once, when it
   has turns to give or is about to exit. So fast ranks simply come back more often, and rank 0
   never waits for anyone. Messages are text, in the forms that checkpoints use:

     report:  report WANTED TICKET SERIAL \n  [ledger]
     order:   order SERIAL TICKET FIRST COUNT THREADS SIMD \n  [job, if the helper lacks it]
              or nothing at all, to say that it may go. */
#ifndef HARDY_PROTOCOL_H
#define HARDY_PROTOCOL_H

#include "core/job/runner.h"

enum { MESSAGE_TAG = 1 };

/* How long the turns of one order should take: long enough to hide the wait for the next. */
double order_seconds(int ranks);

/* Takes a message if one has come from `source`, and gives its sender. Otherwise returns -1. */
int receive_if_any(int source, text *message);

/* Yields the processor, a little longer each time. `rounds` starts as 0. */
void wait_a_little(int *rounds);

/* On rank 0: the cluster for the runner, and the end of it. */
cluster *leader_start(int ranks);
void leader_dismiss(void);

/* On the others: obeys orders until dismissed. */
void helper_serve(int ranks);

#endif
