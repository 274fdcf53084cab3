// Linear probing in a table that never grows. No id may be 0.
export default function countVisitors(ids: Int32Array) {
  const shift = Math.clz32(ids.length) - 1;
  const slots = new Int32Array(2 ** (32 - shift));
  const mask = slots.length - 1;
  let count = 0;
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    let at = Math.imul(id, 0x9e3779b1) >>> shift;
    while (slots[at] !== 0 && slots[at] !== id) at = (at + 1) & mask;
    if (slots[at] === 0) count++;
    slots[at] = id;
  }
  return count;
}
