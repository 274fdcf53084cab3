import { Vector } from 'wasm-collections';

export default function sorted(numbers: Int32Array) {
  const vector = new Vector('i32', numbers);
  vector.sort();
  const result = vector.toColumns();
  vector.dispose();
  return result;
}
