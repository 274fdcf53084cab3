export function exerciseEveryType(): unknown[] {
  throw new Error('--mixed needs the container classes');
}
