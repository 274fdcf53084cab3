const SNIFFED_BYTES = 1 << 16;
const RESAVE = 'Save it as UTF-8 and try again.';

/** Control characters that no text has. Tab to carriage return, the DOS end mark and escape are not among them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const BINARY = /[\x00-\x06\x0e-\x19]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a saved log has these escapes inside its words
const TERMINAL_COLOURS = /\x1b\[[\d;]*[mK]/g;

/** The text of a UTF-8 or UTF-16 file. Anything else is refused, because a guessed code page would miscount. */
export function decode(bytes: Uint8Array): { text: string; encoding: string } {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const lineAt = (index: number): number => text.slice(0, index).split(/\r\n?|\n/).length;
  const binaryAt = text.search(BINARY);
  if (binaryAt >= 0) {
    const found = `Line ${lineAt(binaryAt)} has binary data (character code ${text.charCodeAt(binaryAt)})`;
    throw new Error(
      `${found}, as a PDF, a Word document or an image does. Save it as plain text and try again.`,
    );
  }
  if (text.includes('\ufffd') && !isValid(bytes, encoding)) {
    const line = lineAt(text.indexOf('\ufffd'));
    const cause =
      encoding === 'UTF-8' ? 'in an older encoding, such as Windows-1252' : 'cut short or damaged';
    throw new Error(`Line ${line} is not valid ${encoding}: the file may be ${cause}. ${RESAVE}`);
  }
  return { text: text.replace(TERMINAL_COLOURS, ''), encoding };
}

function encodingOf(bytes: Uint8Array): string {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    throw new Error(`It is UTF-32. ${RESAVE}`);
  if (startsWith(0xff, 0xfe)) return 'UTF-16LE';
  if (startsWith(0xfe, 0xff)) return 'UTF-16BE';
  // Without a byte-order mark, UTF-16 shows in the zero half of its spaces and line breaks.
  let littleEndian = 0;
  let bigEndian = 0;
  const isSpace = (byte: number): boolean => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
  for (let i = 0; i + 1 < Math.min(bytes.length, SNIFFED_BYTES); i += 2) {
    if (isSpace(bytes[i]) && bytes[i + 1] === 0) littleEndian++;
    if (bytes[i] === 0 && isSpace(bytes[i + 1])) bigEndian++;
  }
  if (littleEndian === bigEndian) return 'UTF-8';
  return littleEndian > bigEndian ? 'UTF-16LE' : 'UTF-16BE';
}

/** Tells a damaged file from one that really holds U+FFFD. */
function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
