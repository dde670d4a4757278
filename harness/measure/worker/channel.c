#include "harness/measure/worker/channel.h"

#include "harness/base/clock.h"
#include "harness/base/interrupt.h"
#include "kernels/base/basics.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

static const double LONGEST_SLEEP = 0.5; /* a signal may come just before poll starts */

static bool fail_as(channel *line, channel_state state) {
    line->state = state;
    return false;
}

/* Polls once more after the deadline, so a run that was suspended blames no worker for it. */
static bool await(channel *line, int descriptor, short event) {
    while (!interrupt_pending()) {
        const double left = line->deadline - clock_seconds();
        const int milliseconds = (int)ceil(1000 * flip_max(0, flip_min(left, LONGEST_SLEEP)));
        if (poll(&(struct pollfd){descriptor, event, 0}, 1, milliseconds) > 0) {
            return true;
        }
        if (left <= 0) {
            return fail_as(line, CHANNEL_LATE);
        }
    }
    return fail_as(line, CHANNEL_INTERRUPTED);
}

static bool write_all(channel *line, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        if (!await(line, line->out, POLLOUT)) {
            return false;
        }
        const ssize_t count = write(line->out, bytes + done, size - done);
        if (count < 0 && errno != EAGAIN && errno != EINTR) {
            return fail_as(line, CHANNEL_CLOSED);
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

/* Adds what has come to `*done`. */
static bool read_more(channel *line, char *bytes, size_t size, size_t *done) {
    if (!await(line, line->in, POLLIN)) {
        return false;
    }
    const ssize_t count = read(line->in, bytes + *done, size - *done);
    *done += count > 0 ? (size_t)count : 0;
    return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR)) ||
           fail_as(line, CHANNEL_CLOSED);
}

static void consume(channel *line, size_t size) {
    line->held -= size;
    memmove(line->buffer, line->buffer + size, line->held);
}

bool channel_send(channel *line, json_t *message, const char *bytes, size_t size) {
    if (size > 0) {
        json_object_set_new(message, "bytes", json_integer((json_int_t)size));
    }
    char text[LONGEST_MESSAGE];
    const size_t length = json_dumpb(message, text, sizeof text, JSON_COMPACT);
    json_decref(message);
    if (length == 0 || length >= sizeof text) {
        return fail_as(line, CHANNEL_GARBLED);
    }
    text[length] = '\n';
    return write_all(line, text, length + 1) && write_all(line, bytes, size);
}

json_t *channel_receive(channel *line) {
    const char *end = memchr(line->buffer, '\n', line->held);
    while (!end && line->held < sizeof line->buffer) {
        if (!read_more(line, line->buffer, sizeof line->buffer, &line->held)) {
            return NULL;
        }
        end = memchr(line->buffer, '\n', line->held);
    }
    json_t *message = end ? json_loadb(line->buffer, (size_t)(end - line->buffer), 0, NULL) : NULL;
    if (!message) {
        line->state = CHANNEL_GARBLED;
        return NULL;
    }
    consume(line, (size_t)(end - line->buffer) + 1);
    return message;
}

bool channel_receive_bytes(channel *line, char *bytes, size_t size) {
    size_t done = flip_min_size(size, line->held);
    memcpy(bytes, line->buffer, done);
    consume(line, done);
    while (done < size) {
        if (!read_more(line, bytes, size, &done)) {
            return false;
        }
    }
    return true;
}

json_t *message_of_real(double number) {
    return json_sprintf("%.17g", number);
}

double message_real(const json_t *message, const char *key) {
    return strtod(json_text_at(message, key, "nan"), NULL);
}

uint64_t message_count(const json_t *message, const char *path) {
    const json_int_t count = json_integer_value(json_at(message, path));
    return count > 0 ? (uint64_t)count : 0;
}

string_list message_strings(arena *memory, const json_t *message, const char *key) {
    const json_t *array = json_at(message, key);
    string_list strings = {0};
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *text = json_string_value(json_array_get(array, i));
        PUSH(memory, strings, arena_string(memory, text ? text : ""));
    }
    return strings;
}
