/* OpenXM's common mathematical objects (OX-RFC-100), in network byte order. An object is kept as its bytes. */
#ifndef ESCALIER_CMO_H
#define ESCALIER_CMO_H

#include "job.h"

enum {
    CMO_NULL = 1,
    CMO_INT32 = 2,
    CMO_DATUM = 3,
    CMO_STRING = 4,
    CMO_MATHCAP = 5,
    CMO_LIST = 17,
    CMO_MONOMIAL32 = 19,
    CMO_ZZ = 20,
    CMO_QQ = 21,
    CMO_ZERO = 22,
    CMO_DMS_GENERIC = 24,
    CMO_RECURSIVE_POLYNOMIAL = 27,
    CMO_DISTRIBUTED_POLYNOMIAL = 31,
    CMO_UNIVARIATE_POLYNOMIAL = 33,
    CMO_RATIONAL = 34,
    CMO_COMPLEX = 35,
    CMO_IEEE_DOUBLE_FLOAT = 51,
    CMO_BIGFLOAT32 = 52,
    CMO_INDETERMINATE = 60,
    CMO_TREE = 61,
    CMO_ERROR2 = 0x7f000002
};

/* The most bytes of one object, and the most objects that may lie one within another. */
enum { CMO_LARGEST = 1 << 30, CMO_DEEPEST = 4096 };

/* Fills all `count` bytes from a stream, or returns false. */
typedef bool cmo_source(void *stream, void *bytes, size_t count);

/* Copies one object from the stream, and fails the job unless it is well formed. Memory is taken only for bytes that
 * have arrived, whatever a length claims. */
void cmo_receive(job *work, cmo_source *source, void *stream, buffer *object);

/* The unread part of an object. Reading past its end fails the job, and gives zeros. */
typedef struct {
    job *work;
    const unsigned char *next, *end;
} cursor;

cursor cmo_open(job *work, const buffer *object);
int32_t cmo_word(cursor *from);
/* Reads a tag, and fails the job with "expected `what`" if it is another. */
bool cmo_expect(cursor *from, int32_t tag, const char *what);
/* A string that lasts as long as the job; "" on failure. */
const char *cmo_string(cursor *from);
/* An integer below 2^63, in any of its encodings. */
int64_t cmo_integer(cursor *from);

void cmo_put_word(job *work, buffer *to, int32_t word);
/* A tag and the word that follows it, as for a CMO_INT32 or the head of a CMO_LIST. */
void cmo_put_pair(job *work, buffer *to, int32_t tag, int32_t word);
void cmo_put_string(job *work, buffer *to, const char *text);
/* The list of a message's serial number, an error code and the cause. */
void cmo_put_error(job *work, buffer *to, int32_t serial, int32_t code, const char *cause);
void cmo_put_bytes(job *work, buffer *to, const void *bytes, size_t count);

#endif
