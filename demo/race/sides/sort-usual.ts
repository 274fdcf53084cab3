export default function sorted(numbers: Int32Array) {
  return numbers.slice().sort();
}
