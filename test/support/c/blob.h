/* The tests' allocator, and a user type that owns memory. */
#ifndef BLOB_H
#define BLOB_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

void* test_malloc(size_t bytes);
void* test_realloc(void* block, size_t bytes);
void test_free(void* block);
void test_out_of_memory(size_t bytes);

typedef struct {
  int* cell;
} Blob;

/* Never fails, as a ctor hook must not. */
Blob blob_of(int value);

static inline int blob_copy(Blob* target, Blob source) {
  target->cell = (int*)test_malloc(sizeof(int));
  if (!target->cell) {
    test_out_of_memory(sizeof(int));
    return 0;
  }
  *target->cell = *source.cell;
  return 1;
}

static inline void blob_dtor(Blob blob) {
  test_free(blob.cell);
}

static inline int blob_less(Blob left, Blob right) {
  return *left.cell < *right.cell;
}

static inline size_t blob_identify(Blob blob) {
  return (size_t)*blob.cell;
}

#define BLOB_CTOR(target) target = blob_of(0)
#define BLOB_COPY(target, source) blob_copy(&target, source)
#define BLOB_EQUAL(left, right) *left.cell == *right.cell

#ifdef __cplusplus
}
#endif

#endif
