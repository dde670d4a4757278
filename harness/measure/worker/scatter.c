#include "harness/measure/worker/scatter.h"

#include "harness/measure/worker/own_memory.h"

#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Before main, so that no hole is left at a fixed place for small arrays to fall into. */
__attribute__((constructor)) static void scatter_heap(void) {
    static void *volatile held;
    const char *padding = getenv(SCATTER_VARIABLE);
    if (padding && !held) {
        held = malloc(strlen(padding) + 1);
    }
}

/* Writing to a page gives this process its own copy. A system that forbids it keeps the file's. */
static void copy_on_write(uintptr_t start, uintptr_t end) {
    const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    char *first =
        (char *)(start - start % page); // NOLINT(performance-no-int-to-ptr): as ELF gives it
    const size_t size = end - (uintptr_t)first;
    if (mprotect(first, size, PROT_READ | PROT_WRITE | PROT_EXEC) == 0) {
#ifdef MADV_POPULATE_WRITE
        madvise(first, size, MADV_POPULATE_WRITE); /* spares the loop its faults */
#endif
        for (volatile char *at = first; at < first + size; at += page) {
            *at = *at;
        }
        mprotect(first, size, PROT_READ | PROT_EXEC);
    }
}

static int copy_segment_with(struct dl_phdr_info *object, size_t size, void *address) {
    (void)size;
    const uintptr_t wanted = *(const uintptr_t *)address;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        const uintptr_t start = object->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_LOAD && segment->p_flags == (PF_R | PF_X) &&
            wanted - start < segment->p_memsz) {
            copy_on_write(start, start + segment->p_memsz);
            return 1;
        }
    }
    return 0;
}

void scatter_code(const flip_implementation *implementation) {
    uintptr_t address = (uintptr_t)implementation->run;
    if (getenv(SCATTER_VARIABLE)) {
        const uint64_t resident = own_memory_resident();
        dl_iterate_phdr(copy_segment_with, &address);
        own_memory_leave_out(resident);
    }
}
