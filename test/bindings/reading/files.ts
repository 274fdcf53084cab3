import fc from 'fast-check';

const textOf = (characters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...characters), maxLength, size: 'max' });

/** Some are longer than the 64 bytes that C scans at once. */
const anyCell = fc.oneof(
  textOf('ab1 é語😀', 6),
  textOf('a"",;\t\r\n §', 8),
  textOf('aaaaaaaaaaaaaaé"\n,', 90),
);

/**
 * A valid file of two or more columns, with no blank row. A cell is quoted if it must be, and at times if not; so
 * some unquoted ones have a quote inside.
 */
export const anyFile = fc
  .record({
    delimiter: fc.constantFrom(',', ',', ';', '\t', '§'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    hasLastNewline: fc.boolean(),
    width: fc.integer({ min: 2, max: 5 }),
    rows: fc.array(fc.array(fc.tuple(anyCell, fc.nat(3)), { minLength: 5, maxLength: 5 }), {
      minLength: 1,
      maxLength: 25,
      size: 'max',
    }),
  })
  .map(({ delimiter, newline, hasLastNewline, width, rows }) => {
    const write = ([cell, dice], field) =>
      dice === 0 || /^"|[\r\n]/.test(cell) || cell.includes(delimiter) || (field === 0 && cell.trim() === '')
        ? `"${cell.replaceAll('"', '""')}"`
        : cell;
    const lines = rows.map((row) => row.slice(0, width).map(write).join(delimiter));
    return { text: lines.join(newline) + (hasLastNewline ? newline : ''), delimiter, newline };
  });
