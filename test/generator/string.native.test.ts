import { string } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';

describeCProgram(
  'String against std::vector and snprintf',
  [new URL('string.test.hpp', import.meta.url)],
  [
    { type: string('Narrow'), defines: { CHAR: 'char' } },
    { type: string('Bytes', { char: 'u8' }), defines: { CHAR: 'uint8_t' } },
    { type: string('Utf16', { char: 'u16' }), defines: { CHAR: 'uint16_t' } },
    { type: string('Utf32', { char: 'char32_t' }), defines: { CHAR: 'uint32_t' } },
  ],
);
