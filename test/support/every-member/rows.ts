// Turns the table into calls that are ready to run, and what they do into plain data.
import { HashMap, HashSet, StringBuilder } from 'wasm-collections';
import { CLASSES } from './table.js';

const STARTING_SIZES = [0, 100];
// Enough single insertions to use up unused capacity several times over.
const GROWING_STEPS = 140;

const SAMPLES = {
  i32: (n) => n * 7,
  f64: (n) => n / 4,
  i64: (n) => BigInt(n) << 33n,
  // Now and then one that is too long for a module's staging area.
  string: (n) => (n % 1000 === 1 ? `${n}`.padEnd(9000, 'я') : `k${n}`),
  any: (n) => (n % 2 ? n : `v${n}`),
};

function samplesOf(type) {
  if (Array.isArray(type)) return (n) => type.map((field) => samplesOf(field)(n));
  return SAMPLES[type.replace(' desc', '')];
}

const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);

function startsOf(create, types) {
  const [key, value] = [samplesOf(types[0]), samplesOf(types.at(-1))];
  const columns = (from, count) => [range(from, count).map(key), range(from, count).map(value)];
  const [keys, values] = columns(50, 4500);
  return STARTING_SIZES.map((size) => ({
    label: `${size} of ${types}`,
    create: () => [create(types, ...columns(0, size)), create(types, ...columns(50, 300))],
    givenAt: (step) => ({
      types,
      keys,
      values,
      present: key(1),
      key: key(1001 + step),
      value: value(1001 + step),
    }),
  }));
}

/** Each row is to be called `steps` times from each of its `starts`, on the two objects that the start creates. */
export const ROWS = Object.entries(CLASSES).flatMap(([className, { typeLists, create, calls }]) => {
  const starts = typeLists.flatMap((types) => startsOf(create, types));
  return Object.entries(calls).flatMap(([need, group]) =>
    Object.entries(group).map(([name, call]) => ({
      name: `${className} ${name}`,
      needsMemory: need !== 'other',
      steps: need === 'growing' ? GROWING_STEPS : 1,
      starts,
      call: ([object, other], given) => call(object, given, other),
    })),
  );
});

export function contentsOf(object) {
  if (object instanceof StringBuilder) return object.toString();
  const items = object.toArray().map(String);
  return (object instanceof HashSet || object instanceof HashMap ? items.sort() : items).join('\n');
}

function describeResult(result, objects) {
  if (objects.includes(result)) return { object: objects.indexOf(result) };
  if (!result?.dispose) return { result: `${result}` };
  const contents = contentsOf(result);
  result.dispose();
  return { contents };
}

/** What `run` did with `objects`. A `TypeError` is a `refusal`, since some members take only some types. */
export function outcomeOf(run, objects) {
  try {
    return describeResult(run(), objects);
  } catch (error) {
    if (error instanceof TypeError) return { refusal: error.message };
    throw error;
  }
}
