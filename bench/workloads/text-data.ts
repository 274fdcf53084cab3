// The inputs of the text workloads.

export const LATIN = 'abcdefghijklmnopqrstuvwxyz';
export const CYRILLIC = 'абвгдежзийклмнопрстуфхцчшщыэюя';

const VOCABULARY_SIZE = 4096;

export interface Prices {
  readonly ids: Int32Array;
  readonly quantities: Int32Array;
  readonly amounts: Float64Array;
}

export function pick<T>(choices: ArrayLike<T>, random: () => number): T {
  return choices[Math.floor(random() * choices.length)];
}

/** `size` draws from a few thousand strings that `make` gives. */
function drawn(size: number, random: () => number, make: () => string): string[] {
  // Splitting and joining leaves no lazy string for the first contender's run to pay for.
  const vocabulary = Array.from({ length: VOCABULARY_SIZE }, () => make().split('').join(''));
  return Array.from({ length: size }, () => pick(vocabulary, random));
}

export function word(random: () => number, alphabet: string): string {
  let text = '';
  for (let left = 2 + Math.floor(random() * 8); left > 0; left--) text += pick(alphabet, random);
  return text;
}

/** Words of 2 to 9 letters. */
export function words(size: number, random: () => number, alphabet: string): string[] {
  return drawn(size, random, () => word(random, alphabet));
}

export function prices(size: number, random: () => number): Prices {
  return {
    ids: Int32Array.from({ length: size }, (_, index) => index),
    quantities: Int32Array.from({ length: size }, () => random() * 1000),
    amounts: Float64Array.from({ length: size }, () => random() * 1000),
  };
}
