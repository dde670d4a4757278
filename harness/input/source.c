#include "harness/input/source.h"

#include "harness/base/text.h"
#include "harness/input/foreign.h"
#include "kernels/base/basics.h"

#include <errno.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* So that lines and offsets fit in 32 bits. */
static const size_t LARGEST_FILE = UINT32_MAX - 1;
enum { FIRST_BLOCK = 4096 };

static const char *with_place(const source *file, size_t line, const char *text) {
    return line ? arena_format(file->memory, "%s:%zu: %s", file->name, line, text)
                : arena_format(file->memory, "%s: %s", file->name, text);
}

bool source_fail(const source *file, size_t line, const char *format, ...) {
    failure cause;
    va_list values;
    va_start(values, format);
    vsnprintf(cause.message, sizeof cause.message, format, values);
    va_end(values);
    return fail_with(file->why, "%s", with_place(file, line, cause.message));
}

void source_note(const source *file, size_t line, const char *format, ...) {
    failure note;
    va_list values;
    va_start(values, format);
    vsnprintf(note.message, sizeof note.message, format, values);
    va_end(values);
    if (!file->quiet) {
        tell_user("note: %s", with_place(file, line, note.message));
    }
}

void source_warn_of(const source *file, const char *warning) {
    if (file->warnings && text_list_has(*file->warnings, warning)) {
        return;
    }
    if (file->warnings) {
        PUSH(file->memory, *file->warnings, warning);
    }
    if (!file->quiet) {
        tell_user("warning: %s", warning);
    }
}

void source_warn(const source *file, size_t line, const char *format, ...) {
    failure warning;
    va_list values;
    va_start(values, format);
    vsnprintf(warning.message, sizeof warning.message, format, values);
    va_end(values);
    source_warn_of(file, with_place(file, line, warning.message));
}

void source_release(source *file) {
    flip_pool_return(&file->memory->pool, file->text);
    file->text = NULL;
    file->size = 0;
}

/* A block of its own, which can be returned to the pool. */
static char *take_block(const source *file, size_t size) {
    return ARENA_NEW(file->memory, char, size + FIRST_BLOCK);
}

static void replace_text(source *file, char *text, size_t size) {
    source_release(file);
    file->text = text;
    file->size = size;
    text[size] = '\0';
}

static bool begins_with(const source *file, const char *bytes, size_t count) {
    return file->size >= count && memcmp(file->text, bytes, count) == 0;
}

/* Without a byte-order mark, UTF-16 shows by a zero in every other byte. */
static const char *wide_encoding(const source *file) {
    if (begins_with(file, "\xff\xfe\0\0", 4) || begins_with(file, "\0\0\xfe\xff", 4)) {
        return "UTF-32";
    }
    if (begins_with(file, "\xff\xfe", 2) || begins_with(file, "\xfe\xff", 2)) {
        return "UTF-16";
    }
    const size_t pairs = (file->size < FIRST_BLOCK ? file->size : FIRST_BLOCK) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += file->text[2 * i] && !file->text[2 * i + 1];
        big += !file->text[2 * i] && file->text[2 * i + 1];
    }
    return 4 * little > 3 * pairs ? "UTF-16LE" : 4 * big > 3 * pairs ? "UTF-16BE" : NULL;
}

bool source_refuse_foreign(const source *file, const char *cause) {
    return source_fail(file, 0, "this seems to be %s, %s; %s", file->foreign->name,
                       cause ? cause : "which is not read here", file->foreign->advice);
}

static bool check_not_binary(source *file) {
    file->foreign = foreign_binary(file->text, file->size);
    if (file->foreign) {
        return source_refuse_foreign(file, NULL);
    }
    const char *zero = memchr(file->text, 0, file->size);
    size_t line = 1;
    for (const char *at = file->text; zero && at < zero; at++) {
        line += *at == '\n';
    }
    return !zero || source_fail(file, line,
                                "this is not text: it holds a zero byte. It is damaged, or of a "
                                "binary format that is not known; save it as CSV or GeoJSON");
}

static bool is_utf8(const source *file) {
    const unsigned char *bytes = (const unsigned char *)file->text;
    for (size_t i = 0; i < file->size;) {
        const unsigned lead = bytes[i++];
        if (lead >= 0x80 && (lead < 0xc2 || lead > 0xf4)) {
            return false;
        }
        for (int more = (lead >= 0xc2) + (lead >= 0xe0) + (lead >= 0xf0); more > 0; more--) {
            if ((bytes[i++] & 0xc0U) != 0x80) {
                return false;
            }
        }
    }
    return true;
}

/* A byte that a code page leaves undefined becomes '?'. */
static bool convert(source *file, const char *encoding, bool wide) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return source_fail(file, 0, "cannot convert from %s: %s", encoding, strerror(errno));
    }
    char *in = file->text;
    size_t in_left = file->size;
    size_t out_left = 3 * file->size;
    char *const text = take_block(file, out_left);
    char *out = text;
    while (iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1 && !wide) {
        *out++ = '?';
        out_left--;
        in++;
        in_left--;
    }
    iconv_close(converter);
    replace_text(file, text, (size_t)(out - text));
    return in_left == 0 || source_fail(file, 0, "the %s text is damaged or cut short", encoding);
}

/* Also drops byte-order marks, which joined files have in the middle, and DOS's end mark. */
static void unify_line_ends(source *file) {
    static const char special[] = "\r\xef\x1a";
    char *out = file->text + strcspn(file->text, special);
    for (const char *in = out; *in;) {
        if (*in == '\r') {
            in += in[1] == '\r' && in[2] == '\n' ? 3 : in[1] == '\n' ? 2 : 1;
            *out++ = '\n';
        } else if (*in == '\xef' && in[1] == '\xbb' && in[2] == '\xbf') {
            in += 3;
        } else if (*in == '\x1a' && !in[1]) {
            in++;
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
    file->size = (size_t)(out - file->text);
}

static bool refuse_size(const source *file) {
    return source_fail(file, 0, "the file is larger than the limit of 4 GiB");
}

static bool decode(source *file) {
    const char *wide = wide_encoding(file);
    if ((wide && !convert(file, wide, true)) || !check_not_binary(file) ||
        (!is_utf8(file) && !convert(file, "WINDOWS-1252", false))) {
        return false;
    }
    unify_line_ends(file);
    if (file->size > LARGEST_FILE) {
        return refuse_size(file);
    }
    return file->text[strspn(file->text, " \t\n")] || source_fail(file, 1, "the file is empty");
}

bool source_adopt(source *file, const char *bytes, size_t size) {
    replace_text(file, memcpy(take_block(file, size), bytes, size), size);
    return decode(file);
}

/* Looks at the first block before it reads on, so that endless binary input is refused at once. */
static bool read_stream(source *file, FILE *stream) {
    struct stat facts;
    const bool regular = fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode);
    const size_t expected = regular ? (size_t)facts.st_size : 0;
    if (expected > LARGEST_FILE) {
        return refuse_size(file);
    }
    size_t capacity = expected + FIRST_BLOCK;
    file->text = take_block(file, expected + 1);
    file->size = fread(file->text, 1, FIRST_BLOCK, stream);
    if ((!wide_encoding(file) || foreign_binary(file->text, file->size)) &&
        !check_not_binary(file)) {
        return false;
    }
    while (!feof(stream) && !ferror(stream)) {
        if (file->size > LARGEST_FILE) {
            return refuse_size(file);
        }
        if (file->size == capacity) {
            capacity = capacity > LARGEST_FILE / 2 ? LARGEST_FILE + 1 : 2 * capacity;
            replace_text(file, memcpy(take_block(file, capacity), file->text, file->size),
                         file->size);
        }
        file->size += fread(file->text + file->size, 1, capacity - file->size, stream);
    }
    return !ferror(stream) || source_fail(file, 0, "%s", strerror(errno));
}

bool source_read(source *file, const char *path) {
    const bool piped = text_equal(path, "-");
    file->name = piped ? "standard input" : path;
    FILE *stream = piped ? stdin : fopen(path, "rbe");
    if (!stream) {
        return source_fail(file, 0, "%s", strerror(errno));
    }
    const bool read = read_stream(file, stream);
    if (!piped) {
        fclose(stream);
    }
    return read && decode(file);
}
