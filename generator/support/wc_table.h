/*
 * The part of a hash table that needs no element type.
 *
 * Slots come in groups of 16, each slot with a control byte: empty, deleted (a tombstone), or 7 bits of its
 * key's hash. A search starts at the key's home group, compares a whole group of control bytes at once, and
 * ends at the first group that has an empty slot.
 */
#ifndef WC_TABLE_H
#define WC_TABLE_H

#include "wc_core.h"

/* The default seed is as hard to guess as the program's addresses. Define this to use a better source. */
#ifndef WC_HASH_SEED
#define WC_HASH_SEED(table) wc_hash_word((uintptr_t)(table), (uint64_t)(uintptr_t) "wc" << 20)
#endif

enum { WC_GROUP_SLOTS = 16 };

/* A slot is pending only during a rehash: it holds a key that is not yet rehashed. */
enum { WC_SLOT_EMPTY = 0, WC_SLOT_DELETED = 1, WC_SLOT_PENDING = 0x7F, WC_SLOT_FULL = 0x80 };

/* Both functions return one bit for each slot of the group. */
#if defined(WC_SIMD_WASM)

static inline uint32_t wc_group_match(const uint8_t* group, uint8_t control) {
  return wasm_i8x16_bitmask(wasm_i8x16_eq(wasm_v128_load(group), wasm_u8x16_splat(control)));
}

static inline uint32_t wc_group_full(const uint8_t* group) {
  return wasm_i8x16_bitmask(wasm_v128_load(group));
}

#elif defined(WC_SIMD_SSE2)

static inline uint32_t wc_group_match(const uint8_t* group, uint8_t control) {
  __m128i controls = _mm_loadu_si128((const __m128i*)(const void*)group);
  return (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(controls, _mm_set1_epi8((char)control)));
}

static inline uint32_t wc_group_full(const uint8_t* group) {
  return (uint32_t)_mm_movemask_epi8(_mm_loadu_si128((const __m128i*)(const void*)group));
}

#else

/* Compilers turn this into one load, whatever the byte order. */
static inline uint64_t wc_group_half(const uint8_t* bytes) {
  return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 | (uint64_t)bytes[3] << 24 |
         (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 | (uint64_t)bytes[6] << 48 |
         (uint64_t)bytes[7] << 56;
}

/* The multiplication moves the top bit of each byte into the top byte. */
static inline uint32_t wc_top_bits(uint64_t word) {
  return (uint32_t)((word & UINT64_C(0x8080808080808080)) * UINT64_C(0x0002040810204081) >> 56);
}

static inline uint32_t wc_zero_bytes(uint64_t word) {
  const uint64_t lowBits = UINT64_C(0x7F7F7F7F7F7F7F7F);
  return wc_top_bits(~(((word & lowBits) + lowBits) | word));
}

static inline uint32_t wc_group_match(const uint8_t* group, uint8_t control) {
  uint64_t pattern = control * UINT64_C(0x0101010101010101);
  return wc_zero_bytes(wc_group_half(group) ^ pattern) | wc_zero_bytes(wc_group_half(group + 8) ^ pattern)
                                                             << 8;
}

static inline uint32_t wc_group_full(const uint8_t* group) {
  return wc_top_bits(wc_group_half(group)) | wc_top_bits(wc_group_half(group + 8)) << 8;
}

#endif

/* `bits` must not be 0. */
static inline size_t wc_first_slot(uint32_t bits) {
#if defined(__GNUC__)
  return (size_t)__builtin_ctz(bits);
#else
  size_t slot = 0;
  while (!(bits >> slot & 1)) ++slot;
  return slot;
#endif
}

static inline uint8_t wc_table_control(uint64_t hash) {
  return (uint8_t)(hash | WC_SLOT_FULL);
}

/* A group is named by the index of its first slot. */
static inline size_t wc_table_home_group(uint64_t hash, size_t capacity) {
  return (size_t)(hash >> 3) & (capacity - WC_GROUP_SLOTS);
}

/*
 * Double hashing: a key's stride is an odd number of groups, so it visits them all. Keys that overflow one
 * part of the table scatter over the rest, and no cluster forms even if they arrive in hash order.
 */
static inline size_t wc_table_next_group(size_t group, uint64_t hash, size_t capacity) {
  return (group + ((size_t)(hash >> 32) | WC_GROUP_SLOTS)) & (capacity - WC_GROUP_SLOTS);
}

static inline void wc_table_prefetch(const void* entries) {
#if defined(__wasm__)
  (void)*(const volatile uint8_t*)entries; /* WebAssembly has no instruction for it. */
#elif defined(__GNUC__)
  __builtin_prefetch(entries);
#else
  (void)entries;
#endif
}

/*
 * Prefetches a group's entries. Call it once a control byte has matched. If the processor predicts the match,
 * it starts this load while the control bytes are still loading; if it predicts a miss, it fetches nothing.
 */
static WC_ALWAYS_INLINE void wc_table_prefetch_group(const void* entries, size_t entrySize) {
  wc_table_prefetch(entries);
  wc_table_prefetch((const uint8_t*)entries + entrySize * (WC_GROUP_SLOTS / 2));
}

/* The slot that a new key takes. */
static WC_ALWAYS_INLINE size_t wc_table_free_slot(const uint8_t* controls, size_t capacity, uint64_t hash) {
  size_t group = wc_table_home_group(hash, capacity);
  for (;; group = wc_table_next_group(group, hash, capacity)) {
    uint32_t available = wc_group_full(controls + group) ^ 0xFFFF;
    if (available) return group + wc_first_slot(available);
  }
}

/* The first full slot from `index` on, or `capacity`. */
static inline size_t wc_table_next_full(const uint8_t* controls, size_t capacity, size_t index) {
  while (index < capacity) {
    size_t offset = index % WC_GROUP_SLOTS;
    uint32_t full = wc_group_full(controls + index - offset) >> offset;
    if (full) return index + wc_first_slot(full);
    index += WC_GROUP_SLOTS - offset;
  }
  return capacity;
}

/* Frees a slot. Returns 0 if it needs a tombstone, because searches may have passed through its group. */
static WC_ALWAYS_INLINE int wc_table_clear_slot(uint8_t* controls, size_t index) {
  int endsSearches = wc_group_match(controls + index - index % WC_GROUP_SLOTS, WC_SLOT_EMPTY) != 0;
  controls[index] = endsSearches ? WC_SLOT_EMPTY : WC_SLOT_DELETED;
  return endsSearches;
}

/*
 * Takes the next slot of a group that a rehash is refilling. Until the group is full its last byte counts its
 * keys, because loading a whole group just after a store into it stalls the processor.
 */
static inline size_t wc_table_refill(uint8_t* controls, size_t group, uint8_t control) {
  size_t index = group + controls[group + WC_GROUP_SLOTS - 1]++;
  controls[index] = control;
  return index;
}

static inline void wc_table_end_refill(uint8_t* controls, size_t capacity) {
  for (size_t last = WC_GROUP_SLOTS - 1; last < capacity; last += WC_GROUP_SLOTS) {
    controls[last] = controls[last] < WC_GROUP_SLOTS ? (uint8_t)WC_SLOT_EMPTY : controls[last];
  }
}

/* Enlarges a block of entries, which their control bytes follow. Returns NULL when out of memory. */
WC_LOCAL WC_OUT_OF_LINE void* wc_table_grow(void* block, size_t entrySize, size_t capacity,
                                            size_t newCapacity) {
  uint8_t* grown = (uint8_t*)wc_reallocate(block, newCapacity, entrySize + 1);
  if (!grown) return NULL;
  uint8_t* controls = grown + newCapacity * entrySize;
  if (newCapacity == WC_GROUP_SLOTS) {
    memset(controls, WC_SLOT_EMPTY, WC_GROUP_SLOTS); /* With a constant size, this needs no libc call. */
  } else {
    memcpy(controls, grown + capacity * entrySize, capacity);
    memset(controls + capacity, WC_SLOT_EMPTY, newCapacity - capacity);
  }
  return grown;
}

/* How many slots may be full or deleted. */
static inline size_t wc_table_limit(size_t capacity) {
  return capacity - capacity / 8;
}

/* The least capacity for `size` keys. If `size` is too large, a capacity that no allocation can satisfy. */
static inline size_t wc_table_capacity_for(size_t size) {
  size_t capacity = WC_GROUP_SLOTS;
  while (wc_table_limit(capacity) < size && capacity <= SIZE_MAX / 2) capacity *= 2;
  return capacity;
}

/* How many keys to make room for when a table is full. If many slots are tombstones, it need not grow. */
static inline size_t wc_table_next_size(size_t size) {
  return wc_add(size, size / 8 + 1);
}

/*
 * How many keys to make room for when `size` are reserved, and tombstones leave `usable` of `limit` slots.
 * Clearing only a few tombstones would soon be needed again, each time in O(n), so the table grows instead.
 */
static inline size_t wc_table_reserved_size(size_t size, size_t usable, size_t limit) {
  return size <= limit && limit - usable < limit / 16 ? limit + 1 : size;
}

#endif
