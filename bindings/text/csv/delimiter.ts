import { checkString } from '../../checks/options.js';

export function checkDelimiter(given: unknown): string {
  return checkString(
    'The option delimiter',
    given,
    isDelimiter,
    'one character, other than a quote, CR or LF',
  );
}

function isDelimiter(text: string): boolean {
  const code = text.codePointAt(0) ?? 0;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return text === String.fromCodePoint(code) && !isSurrogate && !'"\r\n'.includes(text);
}
