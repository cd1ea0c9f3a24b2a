#include "cmo.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>

#include "steps.h"

typedef struct {
    job *work;
    cmo_source *source;
    void *stream;
    buffer *object;
} receiver;

static int32_t word_at(const void *bytes) {
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return (int32_t)ntohl(word);
}

/* Whether `count` further bytes keep the object within its limit. */
static bool fits(receiver *in, int64_t count) {
    if (count < 0) job_fail(in->work, "parse: a message has a negative length");
    if (count > CMO_LARGEST - (int64_t)in->object->bytes)
        job_fail(in->work, "limit_exceeded: a message is above 1 GiB");
    return !in->work->failed;
}

static void copy(receiver *in, int64_t count) {
    enum { PIECE = 1 << 16 };
    for (; fits(in, count) && count > 0; count -= count < PIECE ? count : PIECE) {
        size_t piece = count < PIECE ? (size_t)count : PIECE;
        void *room = job_extend(in->work, in->object, piece);
        if (room && !in->source(in->stream, room, piece)) job_fail(in->work, "parse: a message is truncated");
    }
}

static int64_t copy_word(receiver *in) {
    copy(in, 4);
    return in->work->failed ? 0 : word_at((char *)in->object->data + in->object->bytes - 4);
}

/* Copies `count` objects, each after `prefix` bytes. */
static void copy_objects(receiver *in, int64_t count, int prefix, int depth) {
    if (depth > CMO_DEEPEST) job_fail(in->work, "limit_exceeded: a message is nested more than %d deep", CMO_DEEPEST);
    for (; fits(in, 4 * count) && count > 0; count--) {
        copy(in, prefix);
        int64_t tag = copy_word(in), inner = 0;
        switch (tag) {
        case CMO_NULL:
        case CMO_ZERO:
        case CMO_DMS_GENERIC: break;
        case CMO_INT32: copy(in, 4); break;
        case CMO_IEEE_DOUBLE_FLOAT: copy(in, 8); break;
        case CMO_DATUM:
        case CMO_STRING: copy(in, copy_word(in)); break;
        case CMO_QQ: copy(in, 4 * llabs(copy_word(in))); /* fall through */
        case CMO_ZZ: copy(in, 4 * llabs(copy_word(in))); break;
        case CMO_BIGFLOAT32:
            copy(in, 12);
            copy(in, 4 * copy_word(in));
            break;
        case CMO_MONOMIAL32: copy(in, 4 * copy_word(in)); /* fall through */
        case CMO_MATHCAP:
        case CMO_INDETERMINATE:
        case CMO_ERROR2: inner = 1; break;
        case CMO_RECURSIVE_POLYNOMIAL:
        case CMO_RATIONAL:
        case CMO_COMPLEX: inner = 2; break;
        case CMO_TREE: inner = 3; break;
        case CMO_LIST: inner = copy_word(in); break;
        case CMO_DISTRIBUTED_POLYNOMIAL: inner = copy_word(in) + 1; break;
        case CMO_UNIVARIATE_POLYNOMIAL:
            inner = copy_word(in);
            copy(in, 4);
            break;
        default: job_fail(in->work, "parse: a message has the unknown tag %d", (int)tag);
        }
        if (inner) copy_objects(in, inner, tag == CMO_UNIVARIATE_POLYNOMIAL ? 4 : 0, depth + 1);
    }
}

void cmo_receive(job *work, cmo_source *source, void *stream, buffer *object) {
    copy_objects(&(receiver){work, source, stream, object}, 1, 0, 0);
}

cursor cmo_open(job *work, const buffer *object) {
    const unsigned char *bytes = object->bytes ? object->data : (const void *)"";
    return (cursor){work, bytes, bytes + object->bytes};
}

static const void *skip(cursor *from, int32_t count) {
    if (count < 0 || count > from->end - from->next) job_fail(from->work, "invalid_argument: an argument is missing");
    if (from->work->failed) return NULL;
    from->next += count;
    return from->next - count;
}

int32_t cmo_word(cursor *from) {
    const void *bytes = skip(from, 4);
    return bytes ? word_at(bytes) : 0;
}

bool cmo_expect(cursor *from, int32_t tag, const char *what) {
    if (cmo_word(from) != tag) job_fail(from->work, "invalid_argument: expected %s", what);
    return !from->work->failed;
}

const char *cmo_string(cursor *from) {
    cmo_expect(from, CMO_STRING, "a string");
    int32_t length = cmo_word(from);
    const void *bytes = skip(from, length);
    char *text = job_allocate(from->work, (size_t)length + 1, 1);
    return text ? memcpy(text, bytes, (size_t)length) : "";
}

int64_t cmo_integer(cursor *from) {
    int32_t tag = cmo_word(from);
    if (tag == CMO_NULL || tag == CMO_ZERO) return 0;
    int64_t size = cmo_word(from);
    if (tag == CMO_INT32) return size;
    uint64_t low = size ? (uint32_t)cmo_word(from) : 0, high = llabs(size) > 1 ? (uint32_t)cmo_word(from) : 0;
    if (tag != CMO_ZZ || llabs(size) > 2 || high >> 31) {
        job_fail(from->work, "invalid_argument: expected an integer below 2^63");
        return 0;
    }
    return (size < 0 ? -1 : 1) * (int64_t)(high << 32 | low);
}

void cmo_put_bytes(job *work, buffer *to, const void *bytes, size_t count) {
    void *room = job_extend(work, to, count);
    if (room && count) memcpy(room, bytes, count);
}

void cmo_put_word(job *work, buffer *to, int32_t word) {
    uint32_t bytes = htonl((uint32_t)word);
    cmo_put_bytes(work, to, &bytes, sizeof bytes);
}

void cmo_put_pair(job *work, buffer *to, int32_t tag, int32_t word) {
    cmo_put_word(work, to, tag);
    cmo_put_word(work, to, word);
}

void cmo_put_string(job *work, buffer *to, const char *text) {
    cmo_put_pair(work, to, CMO_STRING, (int32_t)strlen(text));
    cmo_put_bytes(work, to, text, strlen(text));
}

void cmo_put_error(job *work, buffer *to, int32_t serial, int32_t code, const char *cause) {
    cmo_put_word(work, to, CMO_ERROR2);
    cmo_put_pair(work, to, CMO_LIST, 3);
    cmo_put_pair(work, to, CMO_INT32, serial);
    cmo_put_pair(work, to, CMO_INT32, code);
    cmo_put_string(work, to, cause);
}
