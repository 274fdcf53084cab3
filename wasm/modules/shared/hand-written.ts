// What the modules that write and read text have in common.
import { numbered } from '../../constants.js';

export const SHARED_C_FILES = ['shared/block.h', 'shared/powers.h', 'shared/powers.c'];

/** A date pattern reaches C as its literal text, with one of these bytes for each field. They never occur in UTF-8. */
export const DATE_FIELDS = numbered(
  'FIELD',
  ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND', 'MILLISECOND', 'OFFSET', 'END'],
  0xf5,
);
