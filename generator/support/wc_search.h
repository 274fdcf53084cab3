/*
 * Compares a key with a block of numbers at once. Each `wc_below_<type>` returns how many of the block's
 * leading numbers are below the key. A block has 16 numbers, or 8 if they are 8 bytes wide, and needs no
 * alignment.
 */
#ifndef WC_SEARCH_H
#define WC_SEARCH_H

#include "wc_core.h"

static inline size_t wc_trailing_ones(uint32_t bits) {
#if defined(__GNUC__)
  return (size_t)__builtin_ctz(~bits);
#else
  size_t count = 0;
  while (bits >> count & 1) ++count;
  return count;
#endif
}

#define WC_DEFINE_PORTABLE_BELOW(name, Number)                          \
  static inline size_t wc_below_##name(const void* block, Number key) { \
    uint32_t bits = 0;                                                  \
    for (size_t i = 0; i < (sizeof key == 8 ? 8u : 16u); ++i) {         \
      Number number;                                                    \
      memcpy(&number, (const char*)block + i * sizeof key, sizeof key); \
      bits |= (uint32_t)(number < key) << i;                            \
    }                                                                   \
    return wc_trailing_ones(bits);                                      \
  }

#if WC_SIMD_WASM

#define wc_load_lanes wasm_v128_load
#define wc_narrow_16 wasm_i8x16_narrow_i16x8
#define wc_narrow_32 wasm_i16x8_narrow_i32x4
#define wc_byte_signs wasm_i8x16_bitmask
#define wc_less_i8(lanes, key) wasm_i8x16_lt(lanes, wasm_i8x16_splat(key))
#define wc_less_u8(lanes, key) wasm_u8x16_lt(lanes, wasm_i8x16_splat((int8_t)(key)))
#define wc_less_i16(lanes, key) wasm_i16x8_lt(lanes, wasm_i16x8_splat(key))
#define wc_less_u16(lanes, key) wasm_u16x8_lt(lanes, wasm_i16x8_splat((int16_t)(key)))
#define wc_less_i32(lanes, key) wasm_i32x4_lt(lanes, wasm_i32x4_splat(key))
#define wc_less_u32(lanes, key) wasm_u32x4_lt(lanes, wasm_i32x4_splat((int32_t)(key)))
#define wc_less_f32(lanes, key) wasm_f32x4_lt(lanes, wasm_f32x4_splat(key))
#define wc_less_f64(lanes, key) wasm_f64x2_lt(lanes, wasm_f64x2_splat(key))

#elif WC_SIMD_SSE2

#define wc_load_lanes(address) _mm_loadu_si128((const __m128i*)(address))
#define wc_narrow_16 _mm_packs_epi16
#define wc_narrow_32 _mm_packs_epi32
#define wc_byte_signs _mm_movemask_epi8
#define wc_less_i8(lanes, key) _mm_cmplt_epi8(lanes, _mm_set1_epi8(key))
#define wc_less_i16(lanes, key) _mm_cmplt_epi16(lanes, _mm_set1_epi16(key))
#define wc_less_i32(lanes, key) _mm_cmplt_epi32(lanes, _mm_set1_epi32(key))
#define wc_less_f32(lanes, key) _mm_castps_si128(_mm_cmplt_ps(_mm_castsi128_ps(lanes), _mm_set1_ps(key)))
#define wc_less_f64(lanes, key) _mm_castpd_si128(_mm_cmplt_pd(_mm_castsi128_pd(lanes), _mm_set1_pd(key)))
/* SSE2 compares only signed integers. Flipping the top bit gives unsigned ones the same order. */
#define wc_less_u8(lanes, key) \
  wc_less_i8(_mm_xor_si128(lanes, _mm_set1_epi8(INT8_MIN)), (int8_t)((key) ^ 0x80))
#define wc_less_u16(lanes, key) \
  wc_less_i16(_mm_xor_si128(lanes, _mm_set1_epi16(INT16_MIN)), (int16_t)((key) ^ 0x8000))
#define wc_less_u32(lanes, key) \
  wc_less_i32(_mm_xor_si128(lanes, _mm_set1_epi32(INT32_MIN)), (int32_t)((key) ^ 0x80000000u))

#endif

#if WC_SIMD_WASM || WC_SIMD_SSE2

/* Each packs the comparisons of a block into one byte for each number. */
#define WC_LESS(name, vector) wc_less_##name(wc_load_lanes((const char*)block + 16 * (vector)), key)
#define WC_PACK_8(name) WC_LESS(name, 0)
#define WC_PACK_16(name) wc_narrow_16(WC_LESS(name, 0), WC_LESS(name, 1))
#define WC_PACK_32(name)                                         \
  wc_narrow_16(wc_narrow_32(WC_LESS(name, 0), WC_LESS(name, 1)), \
               wc_narrow_32(WC_LESS(name, 2), WC_LESS(name, 3)))

/* `lanes` is how many bytes the packing gives each number. */
#define WC_DEFINE_BELOW(name, Number, PACK, lanes)                        \
  static inline size_t wc_below_##name(const void* block, Number key) {   \
    return wc_trailing_ones((uint32_t)wc_byte_signs(PACK(name))) / lanes; \
  }

WC_DEFINE_BELOW(i8, int8_t, WC_PACK_8, 1)
WC_DEFINE_BELOW(u8, uint8_t, WC_PACK_8, 1)
WC_DEFINE_BELOW(i16, int16_t, WC_PACK_16, 1)
WC_DEFINE_BELOW(u16, uint16_t, WC_PACK_16, 1)
WC_DEFINE_BELOW(i32, int32_t, WC_PACK_32, 1)
WC_DEFINE_BELOW(u32, uint32_t, WC_PACK_32, 1)
WC_DEFINE_BELOW(f32, float, WC_PACK_32, 1)
WC_DEFINE_BELOW(f64, double, WC_PACK_32, 2)

#else

WC_DEFINE_PORTABLE_BELOW(i8, int8_t)
WC_DEFINE_PORTABLE_BELOW(u8, uint8_t)
WC_DEFINE_PORTABLE_BELOW(i16, int16_t)
WC_DEFINE_PORTABLE_BELOW(u16, uint16_t)
WC_DEFINE_PORTABLE_BELOW(i32, int32_t)
WC_DEFINE_PORTABLE_BELOW(u32, uint32_t)
WC_DEFINE_PORTABLE_BELOW(f32, float)
WC_DEFINE_PORTABLE_BELOW(f64, double)

#endif

/* SSE2 cannot compare 64-bit integers. */
#if WC_SIMD_WASM

#define wc_less_i64(lanes, key) wasm_i64x2_lt(lanes, wasm_i64x2_splat(key))
#define wc_less_u64(lanes, key) \
  wc_less_i64(wasm_v128_xor(lanes, wasm_i64x2_splat(INT64_MIN)), (int64_t)(key) ^ INT64_MIN)
WC_DEFINE_BELOW(i64, int64_t, WC_PACK_32, 2)
WC_DEFINE_BELOW(u64, uint64_t, WC_PACK_32, 2)

#else

WC_DEFINE_PORTABLE_BELOW(i64, int64_t)
WC_DEFINE_PORTABLE_BELOW(u64, uint64_t)

#endif

#endif
