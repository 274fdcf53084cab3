import { defineModule, vector } from 'wasm-collections/generator';

// An allocator that never frees, in static memory.
const forward = `
  #include <string.h>
  static inline void* arena_malloc(size_t bytes) {
    static _Alignas(16) char arena[1 << 16];
    static size_t used;
    used += (bytes + 15) & ~(size_t)15;
    return arena + sizeof arena - 1024 - used;
  }
  #define arena_realloc(block, bytes) ((block) ? memmove(arena_malloc(bytes), block, bytes) : arena_malloc(bytes))
  #define arena_free(block) ((void)(block))
`;

export default defineModule('pooled', [vector('Ints', 'i32')], {
  allocator: { forward, malloc: 'arena_malloc', realloc: 'arena_realloc', free: 'arena_free' },
});
