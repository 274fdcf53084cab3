import type { Element, GeneratedType } from '../../../generator/index.js';

/** A C type, its part in the names of instances, and the JS types that it holds. */
type Carrier = readonly [type: Element, infix: string, holds: readonly string[]];

export function priorityCarriers(text: GeneratedType): Carrier[] {
  return [['i32', 'I32', ['i32']], ['u32', 'U32', ['u32']], ...wideCarriers(text)];
}

/** For keys and payloads, which are never sorted. So the 32-bit JS types in `words` can share one C type. */
export function unorderedCarriers(text: GeneratedType, words: readonly string[]): Carrier[] {
  return [['u32', 'Word', words], ...wideCarriers(text)];
}

/** The `serves` table of a class with two type arguments. `make` gets both infixes, and both C types. */
export function pairInstances(
  className: string,
  firsts: readonly Carrier[],
  seconds: readonly Carrier[],
  make: (prefix: string, first: Element, second: Element) => GeneratedType,
): Record<string, GeneratedType> {
  const serves: Record<string, GeneratedType> = {};
  for (const [first, firstInfix, firstNames] of firsts) {
    for (const [second, secondInfix, secondNames] of seconds) {
      const type = make(firstInfix + secondInfix, first, second);
      for (const left of firstNames)
        for (const right of secondNames) serves[`${className}<${left},${right}>`] = type;
    }
  }
  return serves;
}

function wideCarriers(text: GeneratedType): Carrier[] {
  return [
    ['f64', 'F64', ['f64']],
    ['i64', 'I64', ['i64']],
    [text, 'String', ['string']],
  ];
}
