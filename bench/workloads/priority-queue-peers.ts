/** A heap in typed arrays, with four children to a node. It picks the least child without a branch. */
export class QuadHeap {
  private length = 0;
  private readonly priorities: Float64Array;
  private readonly payloads: Int32Array;

  constructor(capacity: number) {
    this.priorities = new Float64Array(capacity + 4);
    this.payloads = new Int32Array(capacity + 4);
  }

  push(payload: number, priority: number): void {
    const { priorities, payloads } = this;
    let at = this.length++;
    for (let parent = (at - 1) >> 2; at > 0 && priority < priorities[parent]; parent = (at - 1) >> 2) {
      priorities[at] = priorities[parent];
      payloads[at] = payloads[parent];
      at = parent;
    }
    priorities[at] = priority;
    payloads[at] = payload;
  }

  pop(): number | undefined {
    if (this.length === 0) return undefined;
    const { priorities, payloads } = this;
    const top = payloads[0];
    const last = --this.length;
    const priority = priorities[last];
    // Children past the end must never be the least.
    priorities[last] = priorities[last + 1] = priorities[last + 2] = Infinity;
    let at = 0;
    for (let first = 1; first < last; first = 4 * at + 1) {
      const left = first + +(priorities[first + 1] < priorities[first]);
      const right = first + 2 + +(priorities[first + 3] < priorities[first + 2]);
      const child = left + (right - left) * +(priorities[right] < priorities[left]);
      if (priorities[child] >= priority) break;
      priorities[at] = priorities[child];
      payloads[at] = payloads[child];
      at = child;
    }
    priorities[at] = priority;
    payloads[at] = payloads[last];
    return top;
  }
}

/** The same heap for keys that are small integers, with the position of each in an array, so that a key can move up. */
export class IndexedHeap {
  private length = 0;
  private readonly priorities: Float64Array;
  private readonly keys: Int32Array;
  /** One more than the position, or 0 for a key that is not there. */
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.priorities = new Float64Array(capacity + 4);
    this.keys = new Int32Array(capacity + 4);
    this.places = new Int32Array(capacity);
  }

  push(key: number, priority: number): void {
    const { priorities, keys, places } = this;
    let at = (places[key] || ++this.length) - 1;
    for (let parent = (at - 1) >> 2; at > 0 && priority < priorities[parent]; parent = (at - 1) >> 2) {
      priorities[at] = priorities[parent];
      keys[at] = keys[parent];
      places[keys[at]] = at + 1;
      at = parent;
    }
    priorities[at] = priority;
    keys[at] = key;
    places[key] = at + 1;
  }

  pop(): number | undefined {
    if (this.length === 0) return undefined;
    const { priorities, keys, places } = this;
    const top = keys[0];
    const last = --this.length;
    const priority = priorities[last];
    priorities[last] = priorities[last + 1] = priorities[last + 2] = Infinity;
    let at = 0;
    for (let first = 1; first < last; first = 4 * at + 1) {
      const left = first + +(priorities[first + 1] < priorities[first]);
      const right = first + 2 + +(priorities[first + 3] < priorities[first + 2]);
      const child = left + (right - left) * +(priorities[right] < priorities[left]);
      if (priorities[child] >= priority) break;
      priorities[at] = priorities[child];
      keys[at] = keys[child];
      places[keys[at]] = at + 1;
      at = child;
    }
    priorities[at] = priority;
    keys[at] = keys[last];
    places[keys[at]] = at + 1;
    places[top] = 0;
    return top;
  }
}
