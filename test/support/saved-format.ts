// A reader and a writer that follow docs/saved-format.md, and share no code with the package.
// A container is an array of its items, an entry or tuple is an array, and a record is an object.

const NUMBERS = {
  i8: ['Int8', 1],
  u8: ['Uint8', 1],
  i16: ['Int16', 2],
  u16: ['Uint16', 2],
  i32: ['Int32', 4],
  u32: ['Uint32', 4],
  i64: ['BigInt64', 8],
  u64: ['BigUint64', 8],
  f32: ['Float32', 4],
  f64: ['Float64', 8],
  bool: ['Uint8', 1],
};
const U32 = { name: 'u32' };

export function xxh32(bytes) {
  const [P1, P2, P3, P4, P5] = [2654435761, 2246822519, 3266489917, 668265263, 374761393];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const rotl = (x, n) => (x << n) | (x >>> (32 - n));
  const step = (acc, input, prime, n, last) => Math.imul(rotl(acc + Math.imul(input, prime), n), last);
  let at = 0;
  let lanes = [P1 + P2, P2, 0, -P1];
  for (; at + 16 <= bytes.length; at += 16)
    lanes = lanes.map((lane, i) => step(lane, view.getUint32(at + 4 * i, true), P2, 13, P1));
  let hash = at === 0 ? P5 : [1, 7, 12, 18].reduce((sum, n, i) => sum + rotl(lanes[i], n), 0);
  hash += bytes.length;
  for (; at + 4 <= bytes.length; at += 4) hash = step(hash, view.getUint32(at, true), P3, 17, P4);
  for (; at < bytes.length; at++) hash = step(hash, bytes[at], P5, 11, P1);
  hash = Math.imul(hash ^ (hash >>> 15), P2);
  hash = Math.imul(hash ^ (hash >>> 13), P3);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** Gives `bytes` the length and the checksum that they need to get past the first checks. */
export function sealed(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  view.setBigUint64(8, BigInt(bytes.length), true);
  view.setUint32(bytes.length - 4, xxh32(bytes.subarray(0, -4)), true);
  return bytes;
}

/** `{ name }`, `{ fields, keys, isRecord }` or, for a container, `{ parts }`. */
function parseType(text) {
  const tokens = text.match(/\w+|./g);
  const listUpTo = (end, item) => {
    const items = [item()];
    while (tokens.shift() !== end) items.push(item());
    return items;
  };
  const type = () => {
    const name = tokens.shift();
    if (name === '[') {
      const fields = listUpTo(']', type);
      return { fields, keys: [...fields.keys()] };
    }
    if (name === '{') {
      const named = listUpTo('}', () => [tokens.splice(0, 2)[0], type()]);
      return { fields: named.map(([, field]) => field), keys: named.map(([key]) => key), isRecord: true };
    }
    return tokens[0] === '<' && tokens.shift() ? { parts: listUpTo('>', type) } : { name };
  };
  return type();
}

function encodeText(text) {
  const bytesOf = (code) => {
    const tail = (shift) => 0x80 | ((code >> shift) & 0x3f);
    if (code < 0x80) return [code];
    if (code < 0x800) return [0xc0 | (code >> 6), tail(0)];
    return code < 0x10000
      ? [0xe0 | (code >> 12), tail(6), tail(0)]
      : [0xf0 | (code >> 18), tail(12), tail(6), tail(0)];
  };
  return [...text].flatMap((character) => bytesOf(character.codePointAt(0)));
}

function decodeText(bytes) {
  const codes = [];
  for (const byte of bytes) {
    if (byte >> 6 === 2) codes.push((codes.pop() << 6) | (byte & 0x3f));
    else codes.push(byte < 0x80 ? byte : byte & (0x7f >> Math.clz32(~byte << 24)));
  }
  return codes.map((code) => String.fromCodePoint(code)).join('');
}

export function writeSaved(typeText, items) {
  const out = [0x89, 0x57, 0x43, 0x42, 1, 0, 0, 0, ...Array(8).fill(0)];
  const section = (bytes) => {
    for (const byte of bytes) out.push(byte);
    while (out.length % 8) out.push(0);
  };
  const columns = (parts, rows) =>
    parts.forEach((part, i) => void column(part, parts.length === 1 ? rows : rows.map((row) => row[i])));
  const column = ({ name, fields, keys, parts }, values) => {
    if (fields)
      return fields.forEach(
        (field, i) =>
          void column(
            field,
            values.map((value) => value[keys[i]]),
          ),
      );
    if (parts || name === 'string') {
      const lists = parts ? values : values.map(encodeText);
      column(
        U32,
        lists.map((list) => list.length),
      );
      return parts ? columns(parts, lists.flat()) : section(lists.flat());
    }
    const [method, size] = NUMBERS[name];
    const view = new DataView(new ArrayBuffer(size * values.length));
    values.forEach((value, i) => void view[`set${method}`](size * i, value, true));
    section(new Uint8Array(view.buffer));
  };
  column(U32, [items.length, typeText.length]);
  section(encodeText(typeText));
  columns(parseType(typeText).parts, items);
  return sealed(Uint8Array.from([...out, 0, 0, 0, 0]));
}

/** Trusts the bytes, but for their ends. */
export function readSaved(bytes) {
  let at = 16;
  const section = (length) => {
    const start = at;
    at += Math.ceil(length / 8) * 8;
    return bytes.slice(start, start + length);
  };
  const rowsOf = (lists) => lists[0].map((_, i) => lists.map((list) => list[i]));
  const columns = (parts, count) =>
    parts.length === 1 ? column(parts[0], count) : rowsOf(parts.map((part) => column(part, count)));
  const column = ({ name, fields, keys, isRecord, parts }, count) => {
    if (fields) {
      const rows = rowsOf(fields.map((field) => column(field, count)));
      return isRecord ? rows.map((row) => Object.fromEntries(keys.map((key, i) => [key, row[i]]))) : rows;
    }
    if (parts || name === 'string') {
      const lengths = column(U32, count);
      const total = lengths.reduce((sum, length) => sum + length, 0);
      const all = parts ? columns(parts, total) : section(total);
      let end = 0;
      const lists = lengths.map((length) => {
        end += length;
        return all.slice(end - length, end);
      });
      return parts ? lists : lists.map(decodeText);
    }
    const [method, size] = NUMBERS[name];
    const view = new DataView(section(size * count).buffer);
    const numbers = Array.from({ length: count }, (_, i) => view[`get${method}`](size * i, true));
    return name === 'bool' ? numbers.map(Boolean) : numbers;
  };
  const [count, typeLength] = column(U32, 2);
  const type = decodeText(section(typeLength));
  const items = columns(parseType(type).parts, count);
  if (at + 4 !== bytes.length || sealed(bytes.slice()).join() !== bytes.join())
    throw new Error('The length or the checksum is wrong');
  return { type, items };
}
