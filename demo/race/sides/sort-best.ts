import { radixSorted } from '../../../bench/workloads/sequence-peers.js';

// Three passes of a radix sort, for 32-bit integers only.
export default function sorted(numbers: Int32Array) {
  return radixSorted(numbers);
}
