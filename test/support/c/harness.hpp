// Checks, seeded randomness and failing allocations for the C tests.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "blob.h"

static const char* currentCase = "";

static void fail_check(const char* condition, const char* file, int line) {
  std::printf("%s: %s:%d: failed: %s\n", currentCase, file, line, condition);
  std::fflush(stdout);
  std::_Exit(1);
}

#define CHECK(...) ((__VA_ARGS__) ? (void)0 : fail_check(#__VA_ARGS__, __FILE__, __LINE__))

#define PASTE_EXPANDED(left, right) left##right
#define PASTE(left, right) PASTE_EXPANDED(left, right)

// T(It) is a type of the container under test. F(Push) is one of its functions, and notes that it ran.
static const char* functionsRun[1 << 14];
static inline void note_run(int site, const char* suffix) {
  functionsRun[site] = suffix;
}
#define T(suffix) PASTE(TYPE, suffix)
#define F(suffix) (note_run(__COUNTER__, #suffix), T(suffix))

static uint64_t randomState;

// A number from 0 to `bound` - 1.
static inline int random_below(size_t bound) {
  randomState = randomState * 6364136223846793005u + 1442695040888963407u;
  return (int)((randomState >> 33) % bound);
}

static long liveBlocks;
static long allocationsUntilFailure = -1;
static long failuresReported;

static bool next_allocation_fails() {
  return allocationsUntilFailure >= 0 && allocationsUntilFailure-- == 0;
}

extern "C" void* test_malloc(size_t bytes) {
  if (next_allocation_fails()) return nullptr;
  ++liveBlocks;
  return std::malloc(bytes);
}

extern "C" void* test_realloc(void* block, size_t bytes) {
  return next_allocation_fails() ? nullptr : std::realloc(block, bytes);
}

extern "C" void test_free(void* block) {
  if (block) --liveBlocks;
  std::free(block);
}

extern "C" void test_out_of_memory(size_t) {
  ++failuresReported;
}

extern "C" Blob blob_of(int value) {
  ++liveBlocks;
  Blob blob = {(int*)std::malloc(sizeof(int))};
  *blob.cell = value;
  return blob;
}

// Fails the first allocation of `operation`, then its second, and so on until it returns true.
// After each failure `checkUnchanged` runs. Whatever a failure leaks shows at the end of the case.
template <class Operation, class Check>
void until_it_succeeds(Operation operation, Check checkUnchanged) {
  for (long allowed = 0;; ++allowed) {
    allocationsUntilFailure = allowed;
    failuresReported = 0;
    bool succeeded = operation();
    allocationsUntilFailure = -1;
    if (succeeded) return;
    CHECK(failuresReported > 0);
    checkUnchanged();
  }
}

static void run_case(const char* name, void (*body)()) {
  currentCase = name;
  randomState = 20240607;
  body();
  CHECK(liveBlocks == 0);
  for (const char*& suffix : functionsRun) {
    if (suffix) std::printf("ran %s%s\n", name, suffix);
    suffix = nullptr;
  }
}
