export default function countTags(posts: number[][]) {
  let count = 0;
  for (const tags of posts) count += new Set(tags).size;
  return count;
}
