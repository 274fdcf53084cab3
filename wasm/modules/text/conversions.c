/* Every printf conversion with all its flags. Where C leaves the choice open, these follow glibc. */
#include "decimal.h"
#include "format.h"

/* One directive being written, with its `*` counts filled in. */
typedef struct {
  int flags, width, precision;
  uint8_t conversion, escape;
  /* The length of the sign and the 0x. Zero padding goes after them. */
  size_t prefixCount;
} Field;

/* From -2^63 to 2^64 - 1. */
typedef struct {
  uint64_t bits;
  int isNegative;
} Integer;

static int read_integer(size_t index, Integer* integer) {
  if (tags[index] == TAG_INT64 || tags[index] == TAG_UINT64) {
    uint64_t bits = cells[index].integer;
    *integer = (Integer){bits, tags[index] == TAG_INT64 && bits >> 63};
    return 1;
  }
  if (tags[index] != TAG_NUMBER) return 0;
  double value = cells[index].number;
  if (!(value >= -0x1p63 && value < 0x1p64) || __builtin_trunc(value) != value) return 0;
  *integer = (Integer){value < 0x1p63 ? (uint64_t)(int64_t)value : (uint64_t)value, value < 0};
  return 1;
}

static inline uint64_t magnitude_of(Integer integer) {
  return integer.isNegative ? -integer.bits : integer.bits;
}

static COMPACT int read_star(size_t index, int* count) {
  Integer integer;
  if (!read_integer(index, &integer) || magnitude_of(integer) > MAX_COUNT) return 0;
  *count = (int)(int64_t)integer.bits;
  return 1;
}

static inline int is_upper_case(const Field* field) {
  return field->conversion < 'a';
}

static inline uint8_t in_case_of(const Field* field, char letter) {
  return (uint8_t)(is_upper_case(field) ? letter - 'a' + 'A' : letter);
}

static inline const char* hex_digits_of(const Field* field) {
  return is_upper_case(field) ? "0123456789ABCDEF" : "0123456789abcdef";
}

static uint8_t* put_sign(uint8_t* out, const Field* field, int isNegative) {
  *out = isNegative ? '-' : field->flags & FLAG_PLUS ? '+' : ' ';
  return out + (isNegative || (field->flags & (FLAG_PLUS | FLAG_SPACE)));
}

static uint8_t* put_base_prefix(uint8_t* out, const Field* field, char letter) {
  out[0] = '0';
  out[1] = in_case_of(field, letter);
  return out + 2;
}

static uint8_t* put_in_base(uint8_t* out, uint64_t value, int digitBits, const char* digits) {
  int count = (63 - __builtin_clzll(value | 1)) / digitBits + 1;
  for (int i = count; i-- > 0; value >>= digitBits) out[i] = (uint8_t)digits[value & ((1u << digitBits) - 1)];
  return out + count;
}

/*
 * Wraps an integer to the `bits` of a length modifier, as a C cast does. With no modifier it is unchanged,
 * except that an unsigned conversion wraps a negative one to 32 bits if it fits, and otherwise to 64.
 */
static Integer wrap(Integer integer, int bits, int isSigned) {
  if (bits == 0 && (isSigned || !integer.isNegative)) return integer;
  if (bits == 0) bits = (int64_t)integer.bits >= INT32_MIN ? 32 : 64;
  uint64_t top = integer.bits << (64 - bits);
  if (!isSigned) return (Integer){top >> (64 - bits), 0};
  return (Integer){(uint64_t)((int64_t)top >> (64 - bits)), (int)(top >> 63)};
}

static FaultKind append_integer(Builder* self, Field* field, size_t index, int bits) {
  Integer integer;
  if (!read_integer(index, &integer)) return FAULT_NEEDS_INTEGER;
  int isPointer = field->conversion == 'p';
  int isSigned = field->conversion == 'd' || field->conversion == 'i';
  int isHex = isPointer || field->conversion == 'x' || field->conversion == 'X';
  int isBinary = field->conversion == 'b' || field->conversion == 'B';
  int isAlternate = isPointer || (field->flags & FLAG_ALTERNATE);
  integer = wrap(integer, isPointer ? 64 : bits, isSigned);
  uint64_t magnitude = magnitude_of(integer);
  if (field->precision >= 0 || (isPointer && magnitude == 0)) field->flags &= ~FLAG_ZERO;

  size_t start = self->body.size;
  uint8_t* first = builder_open(self, NUMBER_CHARS + 64);
  if (!first) return FAULT_OUT_OF_MEMORY;
  if (isPointer && magnitude == 0)
    return fault_unless(builder_close(self, (uint8_t*)memcpy(first, "(nil)", 5) + 5));
  uint8_t* digits = isSigned || isPointer ? put_sign(first, field, integer.isNegative) : first;
  if ((isHex || isBinary) && isAlternate && magnitude != 0)
    digits = put_base_prefix(digits, field, isHex ? 'x' : 'b');
  field->prefixCount = (size_t)(digits - first);
  uint8_t* end = digits;
  if (field->conversion == 'o' && isAlternate) *end++ = '0';
  if (magnitude != 0 || (field->precision != 0 && end == digits)) {
    end = isHex                      ? put_in_base(end, magnitude, 4, hex_digits_of(field))
          : isBinary                 ? put_in_base(end, magnitude, 1, "01")
          : field->conversion == 'o' ? put_in_base(end, magnitude, 3, "01234567")
                                     : put_unsigned(end, magnitude);
  }
  builder_close(self, end);
  int zeros = field->precision - (int)(end - digits);
  return fault_unless(zeros <= 0 || builder_insert(self, start + field->prefixCount, (size_t)zeros, '0'));
}

static uint8_t* put_forced_point(uint8_t* out, const Field* field, int precision) {
  *out = '.';
  return out + (precision == 0 && (field->flags & FLAG_ALTERNATE));
}

static WC_OUT_OF_LINE uint8_t* put_exponent(uint8_t* out, uint8_t letter, int exponent, int leastDigits) {
  int magnitude = exponent < 0 ? -exponent : exponent;
  *out++ = letter;
  *out++ = exponent < 0 ? '-' : '+';
  if (leastDigits == 2 && magnitude < 10) *out++ = '0';
  return put_unsigned(out, (uint64_t)magnitude);
}

static uint8_t* put_scientific(uint8_t* out, const Field* field, Decimal* decimal, int precision) {
  int exponent = decimal->point - 1;
  decimal->point = 1;
  out = put_forced_point(put_positional(out, decimal, precision), field, precision);
  return put_exponent(out, in_case_of(field, 'e'), exponent, 2);
}

static uint8_t* put_general(uint8_t* out, const Field* field, double magnitude) {
  Decimal decimal;
  int significant = field->precision > 0 ? field->precision : 1;
  decimal_significant(&decimal, magnitude, significant);
  int shown = field->flags & FLAG_ALTERNATE ? significant : decimal.count;
  if (decimal.point < -3 || decimal.point > significant)
    return put_scientific(out, field, &decimal, shown - 1);
  int precision = shown > decimal.point ? shown - decimal.point : 0;
  return put_forced_point(put_positional(out, &decimal, precision), field, precision);
}

static COMPACT uint8_t* put_hexadecimal(uint8_t* out, const Field* field, double magnitude) {
  const int fractionDigits = 13;
  Binary binary = binary_of(magnitude);
  uint64_t bits = binary.significand;
  int precision = field->precision;
  if (precision < 0) precision = fractionDigits - __builtin_ctzll(bits | HIDDEN_BIT) / 4;
  if (precision < fractionDigits) {
    int dropped = 4 * (fractionDigits - precision);
    bits += (UINT64_C(1) << (dropped - 1)) - 1 + (bits >> dropped & 1);
  }
  *out++ = (uint8_t)('0' + (bits >> 52));
  if (precision > 0) *out++ = '.';
  for (int i = 0; i < precision; ++i) {
    *out++ = i < fractionDigits ? (uint8_t)hex_digits_of(field)[bits >> (48 - 4 * i) & 15] : '0';
  }
  out = put_forced_point(out, field, precision);
  return put_exponent(out, in_case_of(field, 'p'), magnitude == 0 ? 0 : binary.exponent + 52, 1);
}

/* The sign is that of the rounded number, so -0.0001 may have none. */
static COMPACT FaultKind append_rounded(Builder* self, Field* field, double value) {
  uint8_t printed[NUMBER_CHARS + SLACK] = {0};
  size_t size = (size_t)(put_rounded(printed, value, field->precision) - printed);
  uint8_t* first = builder_open(self, 1 + NUMBER_CHARS);
  if (!first) return FAULT_OUT_OF_MEMORY;
  int isNegative = printed[0] == '-';
  uint8_t* out = put_sign(first, field, isNegative);
  field->prefixCount = (size_t)(out - first);
  if (printed[isNegative] > '9') field->flags &= ~FLAG_ZERO;
  return fault_unless(builder_close(self, put_bytes(out, printed + isNegative, size - (size_t)isNegative)));
}

static FaultKind append_float(Builder* self, Field* field, size_t index) {
  if (tags[index] != TAG_NUMBER) return FAULT_NEEDS_NUMBER;
  double value = cells[index].number, magnitude = __builtin_fabs(value);
  int notation = field->conversion | ('a' - 'A');
  if (field->precision < 0 && notation != 'a') field->precision = 6;
  if (field->escape == ESCAPE_ROUND) return append_rounded(self, field, value);
  uint8_t* first = builder_open(self, (size_t)(DOUBLE_CHARS + field->precision));
  if (!first) return FAULT_OUT_OF_MEMORY;
  /* NaN never gets a minus, because JavaScript does not preserve its sign bit. */
  uint8_t* out = put_sign(first, field, value == value && __builtin_signbit(value));
  if (notation == 'a' && __builtin_isfinite(value)) out = put_base_prefix(out, field, 'x');
  field->prefixCount = (size_t)(out - first);

  if (!__builtin_isfinite(value)) {
    field->flags &= ~FLAG_ZERO;
    for (int i = 0; i < 3; ++i) *out++ = in_case_of(field, (value != value ? "nan" : "inf")[i]);
  } else if (notation == 'f') {
    out = put_forced_point(put_fixed(out, magnitude, field->precision, TIE_TO_EVEN), field, field->precision);
  } else if (notation == 'e') {
    Decimal decimal;
    decimal_significant(&decimal, magnitude, field->precision + 1);
    out = put_scientific(out, field, &decimal, field->precision);
  } else {
    out = notation == 'g' ? put_general(out, field, magnitude) : put_hexadecimal(out, field, magnitude);
  }
  return fault_unless(builder_close(self, out));
}

static COMPACT FaultKind append_character(Builder* self, size_t index) {
  if (tags[index] == TAG_STRING) {
    const uint8_t* bytes = cells[index].text.bytes;
    uint32_t size = cells[index].text.size;
    int isOne = size > 0 && units_in(bytes, size) == units_started_by(bytes[0]);
    return isOne ? append_cell(self, index) : FAULT_NEEDS_CHARACTER;
  }
  Integer code;
  if (!read_integer(index, &code) || code.bits > 0x10FFFF) return FAULT_NEEDS_CHARACTER;
  uint8_t* out = builder_open(self, 4);
  return fault_unless(out && builder_close(self, put_code_point(out, (uint32_t)code.bits)));
}

static WC_OUT_OF_LINE uint8_t* put_numeric_cell(uint8_t* out, size_t index) {
  if (tags[index] == TAG_NUMBER) return put_number(out, cells[index].number);
  uint64_t bits = cells[index].integer;
  return tags[index] == TAG_INT64 ? put_signed(out, (int64_t)bits) : put_unsigned(out, bits);
}

FaultKind append_cell(Builder* self, size_t index) {
  if (tags[index] == TAG_REFUSED) return FAULT_NEEDS_TEXT;
  if (tags[index] >= TAG_STRING) {
    return fault_unless(appendBytes(self, cells[index].text.bytes, cells[index].text.size));
  }
  uint8_t* out = builder_open(self, NUMBER_CHARS);
  return fault_unless(out && builder_close(self, put_numeric_cell(out, index)));
}

/* The precision cuts the text before it is escaped, so that it never cuts an escape. */
static FaultKind append_text(Builder* self, const Field* field, size_t index) {
  if (tags[index] == TAG_REFUSED) return FAULT_NEEDS_TEXT;
  uint8_t printed[NUMBER_CHARS + SLACK] = {0};
  int isText = tags[index] >= TAG_STRING;
  uint8_t* bytes = isText ? cells[index].text.bytes : printed;
  uint32_t size = isText ? cells[index].text.size : (uint32_t)(put_numeric_cell(printed, index) - printed);
  if (field->precision >= 0) size = seek_unit(bytes, size, (Place){0, 0}, (uint32_t)field->precision).byte;
  return (FaultKind)appendEscaped(self, bytes, size, field->escape);
}

static FaultKind pad(Builder* self, const Field* field, size_t start) {
  if (field->width == 0) return FAULT_NONE;
  size_t end = self->body.size, units = units_in(self->body.data + start, end - start);
  if (units >= (size_t)field->width) return FAULT_NONE;
  size_t count = (size_t)field->width - units;
  if (field->flags & FLAG_LEFT) return fault_unless(builder_insert(self, end, count, ' '));
  if (field->flags & FLAG_ZERO)
    return fault_unless(builder_insert(self, start + field->prefixCount, count, '0'));
  return fault_unless(builder_insert(self, start, count, ' '));
}

FaultKind append_directive(Builder* self, const Step* step, size_t* index, size_t stride) {
  Field field = {step->flags, step->width, step->precision, step->conversion, step->escape, 0};
  if (step->width == COUNT_FROM_ARGUMENT) {
    if (!read_star(*index, &field.width)) return FAULT_NEEDS_COUNT;
    if (field.width < 0) {
      field.flags |= FLAG_LEFT;
      field.width = -field.width;
    }
    *index += stride;
  }
  if (step->precision == COUNT_FROM_ARGUMENT) {
    if (!read_star(*index, &field.precision)) return FAULT_NEEDS_COUNT;
    if (field.escape == ESCAPE_ROUND && field.precision > MAX_ROUNDED_DIGITS) return FAULT_NEEDS_DIGITS;
    if (field.precision < 0) field.precision = COUNT_ABSENT;
    *index += stride;
  }

  size_t start = self->body.size;
  FaultKind kind;
  switch (step->conversion) {
    case 'c':
    case 's':
      field.flags &= ~FLAG_ZERO;
      kind = step->conversion == 'c' ? append_character(self, *index) : append_text(self, &field, *index);
      break;
    case 'd':
    case 'i':
    case 'u':
    case 'o':
    case 'x':
    case 'X':
    case 'b':
    case 'B':
    case 'p':
      kind = append_integer(self, &field, *index, step->bits);
      break;
    default:
      kind = append_float(self, &field, *index);
  }
  return kind == FAULT_NONE ? pad(self, &field, start) : kind;
}
