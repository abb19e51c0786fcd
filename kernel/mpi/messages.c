#include "mpi/messages.h"

#include "base/integers.h"

#include <string.h>

/* MPI counts in int. The tests lower this. */
#ifndef MESSAGE_BYTES
#define MESSAGE_BYTES (1 << 30)
#endif

/* A message is some whole rows, or a piece of one. */
static NFFT_INT rows_each(region r)
{
  return max_int(MESSAGE_BYTES / r.bytes, 1);
}

static NFFT_INT count_messages(region r)
{
  return r.bytes ? ceil_div(r.rows, rows_each(r)) * ceil_div(r.bytes, MESSAGE_BYTES) : 0;
}

typedef struct {
  void *start;
  int count, peer;
  MPI_Datatype type;
} message;

static message open_message(region r, NFFT_INT i, int peer)
{
  if (i >= count_messages(r))
    return (message){NULL, 0, MPI_PROC_NULL, MPI_BYTE};
  const NFFT_INT pieces = ceil_div(r.bytes, MESSAGE_BYTES);
  const NFFT_INT row = i / pieces * rows_each(r), skipped = i % pieces * MESSAGE_BYTES;
  message m = {(char *)r.start + row * r.stride + skipped, 1, peer, MPI_BYTE};
  MPI_Type_create_hvector((int)min_int(rows_each(r), r.rows - row),
                          (int)min_int(MESSAGE_BYTES, r.bytes - skipped), r.stride, MPI_BYTE,
                          &m.type);
  MPI_Type_commit(&m.type);
  return m;
}

static void close_message(message m)
{
  if (m.count)
    MPI_Type_free(&m.type);
}

void X(exchange)(const team *ranks, int step, region out, region in)
{
  if (step == 0) {
    for (NFFT_INT row = 0; row < out.rows && out.bytes; row++)
      memcpy((char *)in.start + row * in.stride, (char *)out.start + row * out.stride,
             (size_t)out.bytes);
    return;
  }
  for (NFFT_INT i = 0; i < max_int(count_messages(out), count_messages(in)); i++) {
    const message sent = open_message(out, i, rank_above(ranks, step));
    const message received = open_message(in, i, rank_below(ranks, step));
    MPI_Sendrecv(sent.start, sent.count, sent.type, sent.peer, 0, received.start, received.count,
                 received.type, received.peer, 0, ranks->comm, MPI_STATUS_IGNORE);
    close_message(sent), close_message(received);
  }
}
