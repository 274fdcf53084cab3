/** Yields each of `items` as one and the same array or object, whose inner ones are reused too. */
export function* reusing(items) {
  let reused = null;
  for (const item of items) {
    reused = refilled(reused, item);
    yield reused;
  }
}

function refilled(target, source) {
  if (typeof source !== 'object') return source;
  const result = Object(target) === target ? target : new source.constructor(source.length);
  if (Array.isArray(source)) result.length = source.length;
  for (const key of Object.keys(source)) result[key] = refilled(result[key], source[key]);
  return result;
}
