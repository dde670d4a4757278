#include "kernels/base/progress.h"

_Thread_local flip_progress *flip_watched_progress;

void flip_progress_note(size_t done, size_t total) {
    flip_progress *watched = flip_watched_progress;
    if (watched) {
        watched->passes += watched->passes == 0 || done < watched->done;
        watched->total = total;
        watched->done = done;
    }
}
