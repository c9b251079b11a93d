/* The one runner of all long sums. Threads, interrupts, progress, checkpoints and other machines
   are handled here. The sums have the same bits however the work is shared out. */
#ifndef HARDY_RUNNER_H
#define HARDY_RUNNER_H

#include "core/job/job.h"
#include "core/job/ledger.h"

/* Other machines that help. Each function is called on the calling thread, and returns at once. */
typedef struct cluster {
  void (*begin)(struct cluster *, const job *, const context *);
  /* Adds what has come back to the ledger, and hands out more of its turns. */
  void (*serve)(struct cluster *, ledger *);
  int (*size)(struct cluster *); /* the number of processes, with this one */
} cluster;

/* Sums a job into an empty ledger. `task` is a line that says what is summed, whatever the plan.
   If the checkpoint holds that task, its job replaces this one. */
bool job_run(job *j, const char *task, ledger *out, context *ctx);

/* Sums some turns of a job, as one of the cluster. */
bool job_help(const job *j, turns part, ledger *out, context *ctx);

/* How many threads the processor, its affinity mask and its container allow. */
int usable_threads(void);

#endif
