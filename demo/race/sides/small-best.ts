export default function countTags(posts: number[][]) {
  let count = 0;
  for (const tags of posts) {
    for (let i = 0; i < tags.length; i++) {
      let first = 0;
      while (tags[first] !== tags[i]) first++;
      if (first === i) count++;
    }
  }
  return count;
}
