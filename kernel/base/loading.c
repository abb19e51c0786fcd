#include "base/loading.h"

#include "base/job.h"

#include <dlfcn.h>

static const char here = 0;

/* dlclose must unmap neither this code nor its libraries: OpenMP's idle threads wait in theirs, and
 * the host's FFTW calls the planner's lock in ours or in libfftw3_threads. A linker's flag would
 * not reach a plug-in that holds the static library. */
__attribute__((constructor)) static void stay_loaded(void)
{
  Dl_info self;
  if (dladdr(&here, &self) && !dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE))
    (void)dlerror(); /* we are part of the program itself */
}

#ifdef __linux__
#include <link.h>

static bool holds(const struct dl_phdr_info *object, uintptr_t address)
{
  for (int i = 0; i < object->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
    if (segment->p_type == PT_LOAD &&
        address - object->dlpi_addr - segment->p_vaddr < segment->p_memsz)
      return true;
  }
  return false;
}

enum {
  NEITHER,
  OURS,
  THEIRS
};

static int whose(struct dl_phdr_info *object, size_t size, void *theirs)
{
  (void)size;
  return holds(object, (uintptr_t)&here)       ? OURS
         : holds(object, *(uintptr_t *)theirs) ? THEIRS
                                               : NEITHER;
}

/* Objects are visited in the order of loading, where those that came with ours follow it. */
bool X(may_be_inherited)(void (*function)(void))
{
  enum {
    FLAGS = 9,
    FORKED_WITHOUT_EXEC = 0x40 /* PF_FORKNOEXEC, which ps shows as F = 1 */
  };
  if (dl_iterate_phdr(whose, &(uintptr_t){(uintptr_t)function}) != THEIRS)
    return false;
  const long long flags = X(process_field)(0, FLAGS);
  return flags > 0 && flags & FORKED_WITHOUT_EXEC;
}
#else
bool X(may_be_inherited)(void (*function)(void))
{
  (void)function;
  return false;
}
#endif
