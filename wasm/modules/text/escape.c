/* Escaping for HTML, JSON, URLs and CSV. */
#include "escape.h"

/* Eight bytes, so that one 64-bit store writes a replacement. */
typedef struct {
  char characters[7], size;
} Replacement;

static const Replacement HTML_REPLACEMENTS[32] = {
    ['"' % 32] = {"&quot;", 6}, ['&' % 32] = {"&amp;", 5}, ['\'' % 32] = {"&#39;", 5},
    ['<' % 32] = {"&lt;", 4},   ['>' % 32] = {"&gt;", 4},
};

static inline uint8_t* put_two(uint8_t* out, uint8_t first, uint8_t second) {
  out[0] = first;
  out[1] = second;
  return out + 2;
}

static COMPACT uint8_t* put_json_escape(uint8_t* out, uint32_t unit) {
  if (unit == '"' || unit == '\\') return put_two(out, '\\', (uint8_t)unit);
  if (unit >= '\b' && unit <= '\r' && unit != '\v')
    return put_two(out, '\\', (uint8_t) "btn fr"[unit - '\b']);
  out = put_two(out, '\\', 'u');
  for (int shift = 12; shift >= 0; shift -= 4) *out++ = (uint8_t) "0123456789abcdef"[unit >> shift & 15];
  return out;
}

/* Replaces the special byte at `*text`, or in JSON its whole character, and steps over that. */
ALWAYS_INLINE uint8_t* put_replacement(uint8_t* out, const uint8_t** text, Escape escape) {
  const uint8_t* at = (*text)++;
  if (escape == ESCAPE_HTML) {
    uint64_t word = wc_load64(&HTML_REPLACEMENTS[*at % 32]);
    store_word(out, word);
    return out + (word >> 56);
  }
  if (escape == ESCAPE_URL) {
    *out = '%';
    return put_two(out + 1, (uint8_t) "0123456789ABCDEF"[*at >> 4], (uint8_t) "0123456789ABCDEF"[*at & 15]);
  }
  if (escape == ESCAPE_CSV) return put_two(out, '"', '"');
  if (*at < 0x80) return put_json_escape(out, *at);
  *text += 2;
  int isEscaped = escape == ESCAPE_JSON ? starts_surrogate(at) : (code_point_at(at) | 1) == 0x2029;
  return isEscaped ? put_json_escape(out, code_point_at(at)) : (uint8_t*)memcpy(out, at, 4) + 3;
}

ALWAYS_INLINE uint8_t* put_escaped(uint8_t* out, const uint8_t* text, size_t size, Escape escape) {
  const uint8_t* end = text + size;
  while (text < end) {
    const uint8_t* start = text;
    size_t taken = end - text < BLOCK_BYTES ? (size_t)(end - text) : BLOCK_BYTES;
    Block block = block_load(text);
    block_store(out, block);
    for (uint32_t left = special_bytes(block, escape) & block_within(taken); left; left &= left - 1) {
      const uint8_t* special = start + __builtin_ctz(left);
      out += special - text;
      text = special;
      out = put_replacement(out, &text, escape);
      block_store(out, block_load(text));
    }
    /* These two escapes consume a three-byte character whole, and it may have ended in the next block. */
    if ((escape == ESCAPE_JSON || escape == ESCAPE_SCRIPT) && text > start + taken) continue;
    out += start + taken - text;
    text = start + taken;
  }
  return out;
}

uint8_t* put_html(uint8_t* out, const uint8_t* text, size_t size) {
  return put_escaped(out, text, size, ESCAPE_HTML);
}

uint8_t* put_json(uint8_t* out, const uint8_t* text, size_t size) {
  return put_escaped(out, text, size, ESCAPE_JSON);
}

uint8_t* put_doubling_quotes(uint8_t* out, const uint8_t* text, size_t size) {
  return put_escaped(out, text, size, ESCAPE_CSV);
}

WC_OUT_OF_LINE int append_replacing(Builder* self, const uint8_t* text, size_t size, Escape escape) {
  while (size > 0) {
    size_t run = size < RUN_BYTES ? size : RUN_BYTES;
    while (run < size && units_started_by(text[run]) == 0) --run;
    uint8_t* out = builder_open(self, run * LONGEST_REPLACEMENT);
    if (!out) return 0;
    builder_close(self, escape == ESCAPE_HTML     ? put_html(out, text, run)
                        : escape == ESCAPE_JSON   ? put_json(out, text, run)
                        : escape == ESCAPE_URL    ? put_escaped(out, text, run, ESCAPE_URL)
                        : escape == ESCAPE_SCRIPT ? put_escaped(out, text, run, ESCAPE_SCRIPT)
                                                  : put_doubling_quotes(out, text, run));
    text += run;
    size -= run;
  }
  return 1;
}

static WC_OUT_OF_LINE int append_ascii(Builder* self, uint8_t character) {
  uint8_t* out = builder_open(self, 1);
  if (!out) return 0;
  *out = character;
  return builder_close(self, out + 1);
}

int needs_csv_quotes(const uint8_t* text, size_t size, uint32_t delimiter) {
  uint32_t delimiterBits = UINT32_MAX >> (32 - 8 * delimiter_size(delimiter));
  for (size_t i = 0; i < size; i += BLOCK_BYTES) {
    Block block = block_load(text + i);
    uint32_t within = block_within(size - i);
    if (mask_of((block == '"') | (block == '\n') | (block == '\r')) & within) return 1;
    for (uint32_t left = mask_of(block == (uint8_t)delimiter) & within; left; left &= left - 1) {
      if ((wc_load32(text + i + __builtin_ctz(left)) & delimiterBits) == delimiter) return 1;
    }
  }
  return 0;
}

/* Spreadsheets drop NUL, skip leading white space, and in some locales read full-width signs as the plain
 * ones. */
int starts_formula(const uint8_t* text, size_t size) {
  const uint32_t toFullWidth = 0xFEE0;
  for (; size > 0 && *text == 0; --size) ++text;
  if (size == 0) return 0;
  uint32_t code = code_point_at(text);
  if (code == '\t' || code == '\n' || code == '\r') return 1;
  if (code > toFullWidth) code -= toFullWidth;
  return code == '=' || code == '+' || code == '-' || code == '@';
}

int append_quoted_field(Builder* self, const uint8_t* text, size_t size, int defuses) {
  if (size <= RUN_BYTES) {
    uint8_t* out = builder_open(self, 2 * size + 3);
    if (!out) return 0;
    out = put_doubling_quotes(put_two(out, '"', '\'') - !defuses, text, size);
    *out = '"';
    return builder_close(self, out + 1);
  }
  return append_ascii(self, '"') && (!defuses || append_ascii(self, '\'')) &&
         append_replacing(self, text, size, ESCAPE_CSV) && append_ascii(self, '"');
}

static int append_escaped(Builder* self, uint8_t* text, uint32_t size, Escape escape) {
  if (escape == ESCAPE_HTML || escape == ESCAPE_URL) return append_replacing(self, text, size, escape);
  if (escape == ESCAPE_JSON)
    return append_ascii(self, '"') && append_replacing(self, text, size, escape) && append_ascii(self, '"');
  int defuses = escape == ESCAPE_CSV_DEFUSED && starts_formula(text, size);
  if (defuses || (escape != ESCAPE_NONE && (needs_csv_quotes(text, size, ',') || is_end_of_copy(text, size))))
    return append_quoted_field(self, text, size, defuses);
  return appendBytes(self, text, size);
}

/* Returns a FaultKind, and appends nothing unless that is FAULT_NONE. */
int appendEscaped(void* builder, void* bytes, uint32_t size, int escape) {
  Builder* self = builder;
  if (escape == ESCAPE_URL && hasSurrogates(bytes, size)) return FAULT_LONE_SURROGATE;
  size_t before = self->body.size;
  if (append_escaped(self, bytes, size, (Escape)escape)) return FAULT_NONE;
  self->body.size = before;
  return FAULT_OUT_OF_MEMORY;
}
