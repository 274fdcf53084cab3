import { FrontIterator, nextBehind } from '../../object/iterator.js';
import { isHighSurrogate, isLowSurrogate } from '../storage/surrogates.js';
import type { TextStore } from '../storage/text-store.js';

/** Yields code points, as a string's iterator does. It keeps only an index, so it sees changes to the builder. */
export class CharacterIterator extends FrontIterator<string> {
  readonly #text: TextStore;
  readonly #isReversed: boolean;
  /** The boundary between what was yielded and what was not; -1 once done. */
  #index: number;

  constructor(text: TextStore, isReversed: boolean) {
    super();
    const { length } = text;
    this.#text = text;
    this.#isReversed = isReversed;
    this.#index = isReversed ? length : 0;
  }

  override next(): IteratorResult<string, undefined> {
    if (!(#text in this)) return nextBehind(this, CharacterIterator);
    const value = this.#index < 0 ? undefined : this.#isReversed ? this.#stepBack() : this.#stepForward();
    if (value === undefined) this.#index = -1;
    return { value, done: value === undefined } as IteratorResult<string, undefined>;
  }

  #stepForward(): string | undefined {
    const text = this.#text;
    if (this.#index >= text.length) return undefined;
    const unit = text.unitAt(this.#index++);
    const isPair = isHighSurrogate(unit) && isLowSurrogate(text.unitAt(this.#index));
    return isPair ? String.fromCharCode(unit, text.unitAt(this.#index++)) : String.fromCharCode(unit);
  }

  #stepBack(): string | undefined {
    const text = this.#text;
    this.#index = Math.min(this.#index, text.length);
    if (this.#index === 0) return undefined;
    const unit = text.unitAt(--this.#index);
    const isPair = isLowSurrogate(unit) && isHighSurrogate(text.unitAt(this.#index - 1));
    return isPair ? String.fromCharCode(text.unitAt(--this.#index), unit) : String.fromCharCode(unit);
  }
}
