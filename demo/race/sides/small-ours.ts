import { HashSet } from 'wasm-collections';

export default function countTags(posts: number[][]) {
  let count = 0;
  for (const tags of posts) {
    const different = new HashSet('i32', tags);
    count += different.size;
    different.dispose();
  }
  return count;
}
