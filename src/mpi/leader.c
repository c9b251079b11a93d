/* Rank 0: hands out turns, and adds up what comes back. */
#include "mpi/protocol.h"

#include <mpi.h>

#include "core/simd/kernels.h"

/* When nothing else is left, turns that have been out for this many times their due are taken back.
 */
static const double PATIENCE = 2;

typedef struct {
  bool waiting;    /* it has reported, and has no order yet */
  uint64_t wanted; /* turns */
  uint64_t serial; /* of the job that it holds */
  uint64_t ticket; /* of its claim on the present job, or 0 */
  double due;
  text order; /* MPI may read it until the next report comes */
} helper;

typedef struct {
  cluster base;
  int ranks;
  helper *helpers; /* by rank */
  uint64_t serial;
  text job;
  int slots, threads;
  const char *simd;
} leader;

static leader self;

static void begin(cluster *base, const job *j, const context *ctx) {
  (void)base;
  self.serial++;
  self.job.length = 0;
  job_write(j, &self.job);
  self.slots = j->slots;
  self.simd = ctx->simd->name;
  /* Unless the user chose a number of threads, each rank uses what it has. */
  self.threads = ctx->threads == usable_threads() ? 0 : ctx->threads;
  for (int rank = 1; rank < self.ranks; rank++)
    self.helpers[rank].ticket = 0;
}

/* A report on an earlier job, or on turns that were taken back, only says that its rank is free. */
static void take_report(helper *h, const text *report, ledger *sums) {
  scanner in = {report->data, report->data + report->length, true};
  scan_expect(&in, "report");
  h->wanted = (uint64_t)scan_unsigned(&in, MAX_CHUNKS);
  uint64_t ticket = (uint64_t)scan_unsigned(&in, UINT64_MAX);
  h->serial = (uint64_t)scan_unsigned(&in, UINT64_MAX);
  scan_expect(&in, "\n");
  h->waiting = true;
  if (sums && ticket && ticket == h->ticket && h->serial == self.serial) {
    LOCAL_LEDGER(part);
    if (!ledger_read(&part, self.slots, 0, &in))
      MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    ledger_settle(sums, ticket);
    for (int slot = 0; slot < self.slots; slot++)
      ledger_add(sums, slot, 1, &part.sum[slot], part.nanoseconds[slot]);
  }
  h->ticket = 0;
}

static void take_reports(ledger *sums) {
  LOCAL_TEXT(report);
  for (int rank = 0; (rank = receive_if_any(MPI_ANY_SOURCE, &report)) > 0;)
    take_report(&self.helpers[rank], &report, sums);
}

/* This does not wait for the helper, which may have stalled. */
static void send_order(int rank) {
  helper *h = &self.helpers[rank];
  MPI_Request request;
  h->waiting = false;
  MPI_Isend(h->order.data, (int)h->order.length, MPI_CHAR, rank, MESSAGE_TAG, MPI_COMM_WORLD,
            &request);
  MPI_Request_free(&request);
}

/* Orders shrink towards the end of a job, so that all ranks finish together. */
static void give_order(int rank, ledger *sums) {
  helper *h = &self.helpers[rank];
  uint64_t share = ledger_left(sums, true) / (uint64_t)(self.ranks + 1);
  uint64_t most = MIN(h->serial == self.serial ? h->wanted : 0, share);
  turns part = share ? ledger_claim(sums, MAX(most, 1)) : (turns){0};
  if (part.count == 0)
    return;
  text *order = &h->order;
  order->length = 0;
  text_printf(order, "order %lu %lu %lu %lu %d %s\n", self.serial, part.ticket, part.first,
              part.count, self.threads, self.simd);
  if (h->serial != self.serial)
    text_append(order, self.job.data, self.job.length);
  h->ticket = part.ticket;
  h->due = seconds_now() + PATIENCE * order_seconds(self.ranks);
  send_order(rank);
}

static void serve(cluster *base, ledger *sums) {
  (void)base;
  take_reports(sums);
  bool idle = ledger_left(sums, true) == 0;
  for (int rank = 1; rank < self.ranks; rank++) {
    helper *h = &self.helpers[rank];
    if (h->waiting) {
      give_order(rank, sums);
    } else if (idle && h->ticket && seconds_now() > h->due) {
      ledger_revoke(sums, h->ticket);
      h->ticket = 0;
    }
  }
}

static int size(cluster *base) {
  (void)base;
  return self.ranks;
}

cluster *leader_start(int ranks) {
  self = (leader){{begin, serve, size}, ranks, allocate((size_t)ranks, sizeof(helper))};
  return ranks > 1 ? &self.base : NULL;
}

void leader_dismiss(void) {
  for (int rank = 1, rounds = 0; rank < self.ranks; rank++) {
    helper *h = &self.helpers[rank];
    for (take_reports(NULL); !h->waiting; take_reports(NULL))
      wait_a_little(&rounds);
    text_clear(&h->order);
    MPI_Send("", 0, MPI_CHAR, rank, MESSAGE_TAG, MPI_COMM_WORLD);
  }
  text_clear(&self.job);
  free(self.helpers);
}
