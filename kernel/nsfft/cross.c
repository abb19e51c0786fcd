#include "nsfft/cross.h"

#include "base/status.h"

nfft_status X(check_cross)(cross c)
{
  if (c.d != 2 && c.d != 3)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: nsfft covers the dimensions 2 and 3", c.d);
  const int most = sizeof(NFFT_INT) < 8 ? 12 : c.d == 2 ? MAX_LEVEL_2D : MAX_LEVEL_3D;
  if (c.J < 0 || c.J > most)
    return REPORT(c.J < 0 ? NFFT_ERROR_ARGUMENT : NFFT_ERROR_SIZE,
                  "J = %d: in %d dimensions nsfft covers the levels 0 to %d", c.J, c.d, most);
  return NFFT_OK;
}

static NFFT_INT block_size(cross c, int level)
{
  return (NFFT_INT)1 << (level < cross_levels(c) ? c.J + (c.d - 2) * level : c.d * (c.J / 2 + 1));
}

NFFT_INT X(cross_size)(cross c)
{
  return X(cross_block)(c, cross_blocks(c) - 1).start + block_size(c, cross_levels(c));
}

/* Longer axes vary faster, and of two equal ones the later. */
static NFFT_INT stride_of(const cross_block *block, int t)
{
  NFFT_INT stride = 1;
  for (int u = 0; u < 3; u++)
    if (block->count[u] > block->count[t] || (block->count[u] == block->count[t] && u > t))
      stride *= block->count[u];
  return stride;
}

cross_block X(cross_block)(cross c, int index)
{
  cross_block block = {.level = index / (2 * c.d)};
  for (int before = 0; before < index; before++)
    block.start += block_size(c, before / (2 * c.d));
  const bool cube = block.level == cross_levels(c);
  for (int t = 0; t < 3; t++) {
    block.count[t] = t < c.d ? (NFFT_INT)1 << (cube ? c.J / 2 + 1 : block.level) : 1;
    block.first[t] = -(block.count[t] / 2);
  }
  if (!cube) {
    const NFFT_INT length = (NFFT_INT)1 << (c.J - block.level);
    block.axis = c.d == 2 ? 1 - index % 2 : index % 3;
    block.count[block.axis] = length;
    block.first[block.axis] = index / c.d % 2 ? -2 * length : length;
  }
  for (int t = 0; t < 3; t++)
    block.stride[t] = stride_of(&block, t);
  return block;
}

void X(visit_cross)(cross c, frequency_visitor *visit, void *context)
{
  for (int index = 0; index < cross_blocks(c); index++) {
    const cross_block block = X(cross_block)(c, index);
    for (NFFT_INT i = 0; i < block_size(c, block.level); i++) {
      NFFT_INT k[3];
      for (int t = 0; t < 3; t++)
        k[t] = block.first[t] + i / block.stride[t] % block.count[t];
      visit(context, block.start + i, k);
    }
  }
}
