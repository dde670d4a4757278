/* What a run and its workers say to each other: a line of JSON, then as many raw bytes as its
 * "bytes" says. docs/worker-protocol.md defines the messages. */
#pragma once

#include "harness/base/json.h"

enum { WORKER_PROTOCOL = 1, LONGEST_MESSAGE = 64 * 1024 };

/* How a worker ends when a failed allocation leaves it unable to reply. */
enum { WORKER_EXIT_NO_MEMORY = 86 };

typedef enum channel_state {
    CHANNEL_OPEN,
    CHANNEL_CLOSED,
    CHANNEL_LATE,
    CHANNEL_GARBLED,
    CHANNEL_INTERRUPTED,
} channel_state;

typedef struct channel {
    int in, out;
    double deadline;     /* by clock_seconds; may be infinite */
    channel_state state; /* why the last call failed */
    size_t held;
    char buffer[LONGEST_MESSAGE];
} channel;

/* Drops the reference to the message. */
bool channel_send(channel *line, json_t *message, const char *bytes, size_t size);

/* NULL on failure. */
json_t *channel_receive(channel *line);
bool channel_receive_bytes(channel *line, char *bytes, size_t size);

/* Answers and thresholds travel as strings, since they may be infinite or NaN. */
json_t *message_of_real(double number);
double message_real(const json_t *message, const char *key);
uint64_t message_count(const json_t *message, const char *path);
string_list message_strings(arena *memory, const json_t *message, const char *key);
