import { HashSet } from 'wasm-collections';

export default function countVisitors(ids: Int32Array) {
  const visitors = new HashSet('i32', ids);
  const count = visitors.size;
  visitors.dispose();
  return count;
}
