/* Escaping for HTML, JSON and CSV. Blocks are copied whole, and then mended from each special unit on. */
#include "escape.h"

#include "builder.h"
#include "digits.h"

/* Room is made for one run at a time, as if each of its units took the longest replacement. */
enum { RUN_UNITS = 512, LONGEST_REPLACEMENT = 6 };

/* It is passed as one word, whose last byte is the count. */
typedef struct {
  char characters[7], count;
} Replacement;

static const Replacement HTML_REPLACEMENTS[32] = {
    ['"' % 32] = {"&quot;", 6}, ['&' % 32] = {"&amp;", 5}, ['\'' % 32] = {"&#39;", 5},
    ['<' % 32] = {"&lt;", 4},   ['>' % 32] = {"&gt;", 4},
};

static inline uint64_t two_characters(uint64_t first, uint64_t second) {
  return first | second << 8 | UINT64_C(2) << 56;
}

static uint64_t json_replacement(uint32_t unit) {
  if (unit == '"' || unit == '\\') return two_characters('\\', unit);
  if (unit >= '\b' && unit <= '\r' && unit != '\v')
    return two_characters('\\', (uint64_t) "btn fr"[unit - '\b']);
  uint64_t word = '\\' | 'u' << 8 | UINT64_C(6) << 56;
  for (int i = 0; i < 4; ++i)
    word |= (uint64_t) "0123456789abcdef"[unit >> (12 - 4 * i) & 15] << (16 + 8 * i);
  return word;
}

ALWAYS_INLINE uint64_t replacement_of(uint32_t unit, Escape escape) {
  if (escape == ESCAPE_HTML) return wc_load64(&HTML_REPLACEMENTS[unit % 32]);
  return escape == ESCAPE_JSON ? json_replacement(unit) : two_characters('"', '"');
}

ALWAYS_INLINE uint32_t special_units(Block block, Escape escape, int isWide) {
  Matches matches = block_equal(block, '"');
  if (escape == ESCAPE_HTML) {
    matches |= block_equal(block, '&') | block_equal(block, '\'') | block_equal(block, '<') |
               block_equal(block, '>');
  } else if (escape == ESCAPE_JSON) {
    matches |= block_equal(block, '\\') | block_controls(block);
    if (isWide) matches |= block_surrogates(block);
  }
  return mask_of(matches);
}

static inline int is_in_pair(const uint16_t* units, size_t count, size_t index) {
  if (is_high_surrogate(units[index])) return index + 1 < count && is_low_surrogate(units[index + 1]);
  return is_low_surrogate(units[index]) && index > 0 && is_high_surrogate(units[index - 1]);
}

ALWAYS_INLINE void store_block(uint8_t* out, Block block, int isWide) {
  if (isWide) {
    block_store_wide((uint16_t*)out, block);
  } else {
    block_store_narrow(out, block);
  }
}

/* Escapes the units from `first` to `end` of a text of `count`. Returns NULL if they need a wide builder. */
ALWAYS_INLINE uint8_t* escape_run(uint8_t* out, const uint16_t* units, size_t count, size_t first, size_t end,
                                  Escape escape, int isWide) {
  /* Where the unit at index 0 would go; each replacement moves it on. */
  uintptr_t origin = (uintptr_t)out - (first << isWide);
  for (size_t i = first; i < end; i += BLOCK_UNITS) {
    Block block = block_load(units + i);
    uint32_t within = block_within(end - i);
    if (!isWide && (mask_of(block_wide_units(block)) & within)) return NULL;
    store_block((uint8_t*)(origin + (i << isWide)), block, isWide);
    for (uint32_t left = special_units(block, escape, isWide) & within; left; left &= left - 1) {
      size_t index = i + (size_t)__builtin_ctz(left);
      if (isWide && escape == ESCAPE_JSON && is_in_pair(units, count, index)) continue;
      uint64_t replacement = replacement_of(units[index], escape);
      uint8_t* at = (uint8_t*)(origin + (index << isWide));
      store_word(at, replacement);
      if (isWide) block_widen((uint16_t*)at, at);
      origin += (size_t)((replacement >> 56) - 1) << isWide;
      store_block((uint8_t*)(origin + ((index + 1) << isWide)), block_load(units + index + 1), isWide);
    }
  }
  return (uint8_t*)(origin + (end << isWide));
}

ALWAYS_INLINE int append_replacing(Builder* self, const uint16_t* units, size_t count, Escape escape) {
  for (size_t first = 0; first < count;) {
    size_t end = count - first < RUN_UNITS ? count : first + RUN_UNITS;
    uint8_t* out = builder_open(self, (end - first) * LONGEST_REPLACEMENT);
    if (!out) return 0;
    if (builder_is_wide(self)) {
      self->wide.size += (size_t)(escape_run(out, units, count, first, end, escape, 1) - out) / 2;
      first = end;
    } else if ((out = escape_run(out, units, count, first, end, escape, 0))) {
      builder_close(self, out);
      first = end;
    } else if (!builder_widen(self)) {
      return 0;
    }
  }
  return 1;
}

static int append_ascii(Builder* self, uint8_t character) {
  uint8_t* out = builder_open(self, 1);
  if (!out) return 0;
  *out = character;
  return builder_close(self, out + 1);
}

static int needs_csv_quotes(const uint16_t* units, size_t count) {
  for (size_t i = 0; i < count; i += BLOCK_UNITS) {
    Block block = block_load(units + i);
    Matches matches = block_equal(block, '"') | block_equal(block, ',') | block_equal(block, '\n') |
                      block_equal(block, '\r');
    if (mask_of(matches) & block_within(count - i)) return 1;
  }
  return 0;
}

/* Spreadsheets skip leading white space, and in some locales read full-width signs as the plain ones. */
static int starts_formula(uint32_t unit) {
  const uint32_t toFullWidth = 0xFEE0;
  if (unit == '\t' || unit == '\n' || unit == '\r') return 1;
  if (unit > toFullWidth) unit -= toFullWidth;
  return unit == '=' || unit == '+' || unit == '-' || unit == '@';
}

static int append_csv(Builder* self, uint16_t* units, uint32_t count, int defuses) {
  int isFormula = defuses && count > 0 && starts_formula(units[0]);
  if (!isFormula && !needs_csv_quotes(units, count)) return append_units(self, units, count);
  return append_ascii(self, '"') && (!isFormula || append_ascii(self, '\'')) &&
         append_replacing(self, units, count, ESCAPE_CSV) && append_ascii(self, '"');
}

static int append_json(Builder* self, const uint16_t* units, size_t count) {
  return append_ascii(self, '"') && append_replacing(self, units, count, ESCAPE_JSON) &&
         append_ascii(self, '"');
}

int appendEscaped(void* self, void* units, uint32_t count, int escape) {
  size_t length = builder_length(self);
  int done = escape == ESCAPE_NONE   ? append_units(self, units, count)
             : escape == ESCAPE_HTML ? append_replacing(self, units, count, ESCAPE_HTML)
             : escape == ESCAPE_JSON ? append_json(self, units, count)
                                     : append_csv(self, units, count, escape == ESCAPE_CSV_DEFUSED);
  if (!done) truncateUnits(self, (uint32_t)length);
  return done;
}
