export default function countVisitors(ids: Int32Array) {
  return new Set(ids).size;
}
