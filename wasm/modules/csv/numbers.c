/* Converts a column of numbers. A short plain one takes no loop and no branch; the rest go to numeral.c. */
#include "numeral.h"

typedef uint16_t Pairs __attribute__((vector_size(BLOCK_BYTES)));
typedef uint32_t Quads __attribute__((vector_size(BLOCK_BYTES)));
typedef uint64_t Halves __attribute__((vector_size(BLOCK_BYTES)));

/* Stands for the mark while it is not known. No cell has this byte. */
enum { NO_MARK = 0xFF };

/* `digits` / 10^`fractionDigits` */
typedef struct {
  uint64_t digits;
  uint32_t fractionDigits, isNegative;
} ShortNumber;

/* A block whose last `count` bytes are all ones, and the others zero. */
ALWAYS_INLINE Block last_bytes(uint32_t count) {
  static const uint64_t halves[4] = {0, 0, UINT64_MAX, UINT64_MAX};
  return block_load((const uint8_t*)halves + count);
}

/* Each step joins neighbouring lanes with one multiplication: into two digits, four, and then eight. */
ALWAYS_INLINE uint64_t value_of_digits(Block digits) {
  Pairs pairs = (Pairs)digits * (10 << 8 | 1) >> 8;
  Halves quads = (Halves)((Quads)pairs * (100 << 16 | 1) >> 16);
  const uint64_t join = UINT64_C(10000) << 32 | 1;
  return (quads[0] * join >> 32) * 100000000 + (quads[1] * join >> 32);
}

/* Takes an optional minus and up to 16 bytes of digits, of which one may be `mark` if `mayHaveMark`. */
ALWAYS_INLINE int scan_short(Cell cell, int mayHaveMark, uint8_t mark, ShortNumber* number) {
  number->isNegative = *cell.start == '-';
  number->fractionDigits = 0;
  uint32_t count = size_of(cell) - number->isNegative;
  if (count - 1 >= BLOCK_BYTES) return 0;
  Block text = block_load(cell.end - BLOCK_BYTES);
  if (mayHaveMark) {
    uint32_t marks = mask_of((text == mark) & (Matches)last_bytes(count));
    /* The digits before the mark move one byte up, over it. Without a mark, all 16 count as after it. */
    uint32_t after = (uint32_t)__builtin_clz(marks << BLOCK_BYTES | 1u << (BLOCK_BYTES - 1));
    Block stays = last_bytes(after);
    text = (text & stays) | (block_load(cell.end - BLOCK_BYTES - 1) & ~stays);
    count -= marks != 0;
    number->fractionDigits = after % BLOCK_BYTES;
  }
  Block digits = (text - '0') & last_bytes(count);
  number->digits = value_of_digits(digits);
  /* The sum sets the high bit of a byte from 10 on. */
  return (mask_of((Matches)(digits | (digits + (0x80 - 10)))) == 0) & (count > 0);
}

static uint8_t mark_of(DecimalMark decimal) {
  return decimal == DECIMAL_UNKNOWN ? NO_MARK : decimal == DECIMAL_COMMA ? ',' : '.';
}

static int contains(Cell cell, uint8_t byte) {
  while (cell.start < cell.end && *cell.start != byte) ++cell.start;
  return cell.start < cell.end;
}

/* Takes a trimmed cell apart, or says why it cannot. */
static Fault read_numeral(Cell cell, DecimalMark decimal, Numeral* numeral) {
  uint8_t mark = decimal == DECIMAL_COMMA ? ',' : '.', otherMark = mark == ',' ? '.' : ',';
  Numeral other;
  int isValid = scan_numeral(cell, mark, numeral);
  if (decimal == DECIMAL_UNKNOWN && (contains(cell, '.') || contains(cell, ',')))
    return isValid || scan_numeral(cell, otherMark, &other) ? FAULT_NEEDS_DECIMAL : FAULT_NOT_NUMBER;
  if (!isValid) return scan_numeral(cell, otherMark, &other) ? FAULT_OTHER_DECIMAL : FAULT_NOT_NUMBER;
  int isAmbiguous = decimal == DECIMAL_ASSUMED && contains(cell, ',') && scan_numeral(cell, ',', &other);
  return isAmbiguous ? FAULT_AMBIGUOUS_NUMBER : FAULT_NONE;
}

/* Stops at the first cell that is a number with only one of the two marks. */
void findDecimal(void* self, uint32_t field) {
  Column column = column_of(self, field);
  for (uint32_t row = 0; row < column.rowCount; ++row) {
    Cell cell = trimmed(cell_at(column, row));
    Numeral numeral;
    int takesPoint = scan_numeral(cell, '.', &numeral);
    if (takesPoint == scan_numeral(cell, ',', &numeral)) continue;
    refuseCell(self, field, row, takesPoint ? FAULT_SHOWS_POINT : FAULT_SHOWS_COMMA);
    return;
  }
}

static WC_OUT_OF_LINE Fault read_any_float(const uint8_t* start, const uint8_t* end, DecimalMark decimal,
                                           double missing, double* value) {
  Cell cell = trimmed((Cell){start, end, 0});
  *value = missing;
  if (size_of(cell) == 0) return FAULT_NONE;
  if (!is_digit(cell.end[-1])) {
    Cell word = cell;
    *value = SKIP(&word, "NaN")                                    ? __builtin_nan("")
             : SKIP(&word, "-Infinity")                            ? -__builtin_inf()
             : SKIP(&word, "Infinity") || SKIP(&word, "+Infinity") ? __builtin_inf()
                                                                   : 0;
    if (size_of(word) == 0) return FAULT_NONE;
  }
  Numeral numeral;
  Fault fault = read_numeral(cell, decimal, &numeral);
  if (!fault) *value = numeral.isNegative ? -nearest_double(&numeral) : nearest_double(&numeral);
  return fault;
}

void readFloats(void* self, uint32_t field, uint32_t decimal, double missing, void* values) {
  /* Indexed by twice the digits of the fraction, plus one for a minus. */
  static const double divisors[] = {1e0,  -1e0,  1e1,  -1e1,  1e2,  -1e2,  1e3,  -1e3,  1e4,  -1e4, 1e5,
                                    -1e5, 1e6,   -1e6, 1e7,   -1e7, 1e8,   -1e8, 1e9,   -1e9, 1e10, -1e10,
                                    1e11, -1e11, 1e12, -1e12, 1e13, -1e13, 1e14, -1e14, 1e15, -1e15};
  Column column = column_of(self, field);
  uint8_t mark = mark_of((DecimalMark)decimal);
  double* out = values;
  for (uint32_t row = 0; row < column.rowCount; ++row) {
    Cell cell = cell_at(column, row);
    ShortNumber number;
    if (WC_UNLIKELY(!scan_short(cell, 1, mark, &number))) {
      Fault fault = read_any_float(cell.start, cell.end, (DecimalMark)decimal, missing, out + row);
      if (!fault) continue;
      refuseCell(self, field, row, fault);
      return;
    }
    /* Only one step rounds: with a mark there are at most 15 digits, and without one the divisor is 1. */
    out[row] = (double)(int64_t)number.digits / divisors[2 * number.fractionDigits + number.isNegative];
  }
}

/* Also takes `12.0` and `1e3`. It never goes through a double. */
static WC_OUT_OF_LINE Fault read_any_integer(const uint8_t* start, const uint8_t* end, DecimalMark decimal,
                                             const int64_t* missing, int64_t* value) {
  Cell cell = trimmed((Cell){start, end, 0});
  if (missing) *value = *missing;
  if (size_of(cell) == 0) return missing ? FAULT_NONE : FAULT_EMPTY;
  Numeral numeral;
  Fault fault = read_numeral(cell, decimal, &numeral);
  if (fault) return fault;
  uint64_t magnitude = numeral.leading;
  for (int32_t tens = numeral.exponent; tens > 0 && magnitude > 0; --tens) {
    if (magnitude > INT64_MAX / 10) return FAULT_OUT_OF_RANGE;
    magnitude *= 10;
  }
  for (int32_t tens = numeral.exponent; tens < 0 && magnitude > 0; ++tens, magnitude /= 10) {
    if (magnitude % 10 != 0) return FAULT_NOT_WHOLE;
  }
  if (numeral.isTruncated) return FAULT_NOT_WHOLE;
  if (magnitude > (uint64_t)INT64_MAX + (uint64_t)numeral.isNegative) return FAULT_OUT_OF_RANGE;
  *value = (int64_t)(numeral.isNegative ? -magnitude : magnitude);
  return FAULT_NONE;
}

/* `missing` points to the value of an empty cell, in 64 bits, or is NULL. */
void readIntegers(void* self, uint32_t field, uint32_t decimal, uint32_t type, void* missing, void* values) {
  Column column = column_of(self, field);
  const uint64_t lowest = type == INTEGER_I32 ? (uint64_t)INT32_MIN : 0;
  for (uint32_t row = 0; row < column.rowCount; ++row) {
    Cell cell = cell_at(column, row);
    ShortNumber number;
    uint64_t value;
    Fault fault = FAULT_NONE;
    if (WC_UNLIKELY(!scan_short(cell, 0, NO_MARK, &number))) {
      int64_t whole = 0;
      fault = read_any_integer(cell.start, cell.end, (DecimalMark)decimal, missing, &whole);
      value = (uint64_t)whole;
    } else {
      value = (number.digits ^ -(uint64_t)number.isNegative) + number.isNegative;
    }
    if (WC_UNLIKELY(fault || (type != INTEGER_I64 && value - lowest > UINT32_MAX))) {
      refuseCell(self, field, row, fault ? fault : FAULT_OUT_OF_RANGE);
      return;
    }
    if (type == INTEGER_I64) {
      ((uint64_t*)values)[row] = value;
    } else {
      ((uint32_t*)values)[row] = (uint32_t)value;
    }
  }
}
