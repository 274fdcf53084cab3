/*
 * Indents JSON, and escapes it for a <script>. Both are passes over the finished text of a batch, so they
 * cost plain JSON nothing, and also cover the parts that JSON.stringify wrote.
 */
#include "tape.h"

typedef struct {
  const uint8_t* text;
  size_t size, depth;
  /* Whether the last byte opened an array or object, which stays on its line if it turns out to be empty. */
  int isAfterOpening;
} Indent;

ALWAYS_INLINE uint8_t* put_line_break(uint8_t* out, const Indent* indent) {
  *out++ = '\n';
  for (size_t i = 0; i < indent->depth; ++i) out = put_bytes(out, indent->text, indent->size);
  return out;
}

/* [ and {, like ] and }, differ in one bit. */
ALWAYS_INLINE int is_bracket(uint8_t byte, uint8_t brace) {
  return (byte | 0x20) == brace;
}

/* Where the string that opens at `at` ends. */
static const uint8_t* skip_string(const uint8_t* at) {
  for (++at;;) {
    Block block = block_load(at);
    uint32_t special = mask_of((block == '"') | (block == '\\'));
    at += __builtin_ctz(special | 1u << BLOCK_BYTES);
    if (special == 0) continue;
    if (*at == '"') return at + 1;
    at += 2;
  }
}

/* Where the number or word that starts at `at` ends. */
static const uint8_t* skip_scalar(const uint8_t* at, const uint8_t* end) {
  while (at < end && *at != ',' && !is_bracket(*at, '}')) ++at;
  return at;
}

/* `compact` is whole tokens of valid JSON, with no space between them. */
static int append_indented(Builder* self, const Utf8* compact, Indent* indent) {
  Window window = {NULL, NULL};
  for (const uint8_t *at = compact->data, *end = at + compact->size, *next; at < end; at = next) {
    uint8_t first = *at;
    int opens = is_bracket(first, '{'), closes = is_bracket(first, '}');
    next = first == '"'                                      ? skip_string(at)
           : opens || closes || first == ',' || first == ':' ? at + 1
                                                             : skip_scalar(at, end);
    size_t size = (size_t)(next - at);
    if (!fit_window(self, &window, wc_add(size, 2 + indent->depth * indent->size))) return 0;
    indent->depth -= (size_t)closes;
    if (closes != indent->isAfterOpening) window.out = put_line_break(window.out, indent);
    window.out = put_bytes(window.out, at, size);
    if (first == ':') *window.out++ = ' ';
    if (first == ',') window.out = put_line_break(window.out, indent);
    indent->depth += (size_t)opens;
    indent->isAfterOpening = opens;
  }
  close_window(self, &window);
  return 1;
}

/*
 * As `appendJsonTape`. `position` is 0 for a text's first batch, and then what the call for the batch before
 * returned. Returns -1 when out of memory.
 */
int32_t appendStyledJsonTape(void* self, uint32_t count, void* indentText, uint32_t indentSize,
                             int32_t position, int inScript) {
  if (count == 0) return position;
  Indent indent = {indentText, indentSize, (size_t)position / 2, position % 2};
  Builder compact = {0}, indented = {0};
  int isDone = appendJsonTape(&compact, count);
  if (isDone && indentSize > 0) isDone = append_indented(inScript ? &indented : self, &compact.body, &indent);
  const Utf8* text = indentSize > 0 ? &indented.body : &compact.body;
  if (isDone && inScript) isDone = append_replacing(self, text->data, text->size, ESCAPE_SCRIPT);
  purgeBuilder(&compact);
  purgeBuilder(&indented);
  return isDone ? (int32_t)(2 * indent.depth) + indent.isAfterOpening : -1;
}
