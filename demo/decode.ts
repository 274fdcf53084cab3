const SNIFFED_BYTES = 1 << 16;
const RESAVE = 'Save it as UTF-8 and try again.';

/** Control characters that no text has. Tab to carriage return, the DOS end mark and escape are not among them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const BINARY = /[\x00-\x06\x0e-\x19]/;

export function checkSize(file: Blob, maxMegabytes: number): void {
  if (file.size > maxMegabytes * 1e6) {
    throw new Error(`It has ${Math.ceil(file.size / 1e6)} MB, and this page takes up to ${maxMegabytes} MB.`);
  }
}

/** Refuses a huge file before it reads any of it. */
export async function readBytes(file: Blob, maxMegabytes: number): Promise<Uint8Array> {
  checkSize(file, maxMegabytes);
  return new Uint8Array(await file.arrayBuffer());
}

/** The number of the line that holds `text[index]`, from 1. */
export function lineAt(text: string, index: number): number {
  let line = 1;
  for (const _ of text.slice(0, index).matchAll(/\r\n?|\n/g)) line++;
  return line;
}

/** The text of a UTF-8 or UTF-16 file. Anything else is refused, because a guessed code page would give wrong letters. */
export function decode(bytes: Uint8Array): { text: string; encoding: string } {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const binaryAt = text.search(BINARY);
  if (binaryAt >= 0) {
    const found = `Line ${lineAt(text, binaryAt)} has binary data (character code ${text.charCodeAt(binaryAt)})`;
    throw new Error(
      `${found}, as a spreadsheet, a PDF or a zip archive does. Save it as plain text and try again.`,
    );
  }
  if (text.includes('\ufffd') && !isValid(bytes, encoding)) {
    const invalidAt = text.indexOf('\ufffd');
    const line = lineAt(text, invalidAt);
    const mayBeCodePage = encoding === 'UTF-8' && invalidAt < text.length - 1;
    const cause = mayBeCodePage ? 'in an older encoding, such as Windows-1252' : 'cut short or damaged';
    throw new Error(`Line ${line} is not valid ${encoding}: the file may be ${cause}. ${RESAVE}`);
  }
  return { text, encoding };
}

function encodingOf(bytes: Uint8Array): string {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    throw new Error(`It is UTF-32. ${RESAVE}`);
  if (startsWith(0xff, 0xfe)) return 'UTF-16LE';
  if (startsWith(0xfe, 0xff)) return 'UTF-16BE';
  // Without a byte-order mark, UTF-16 shows in the zero half of its spaces, line breaks and quotes.
  let littleEndian = 0;
  let bigEndian = 0;
  const isCommon = (byte: number): boolean => ' \n\r\t"'.includes(String.fromCharCode(byte));
  for (let i = 0; i + 1 < Math.min(bytes.length, SNIFFED_BYTES); i += 2) {
    if (isCommon(bytes[i]) && bytes[i + 1] === 0) littleEndian++;
    if (bytes[i] === 0 && isCommon(bytes[i + 1])) bigEndian++;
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
