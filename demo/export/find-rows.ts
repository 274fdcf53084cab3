// Finds what could be the rows in a file that is one object, as an API's answer is.
import { counted } from '../dom.js';
import { isObject, type StandIns } from './stand-ins.js';

export interface Place {
  /** As in "the array at data.users". */
  readonly name: string;
  readonly rowCount: number;
  rows(): unknown[];
}

type Members = [key: string, value: unknown][];

/** Each array of objects and each object of columns, with the most rows first. Arrays are not searched. */
export function placesIn(root: Record<string, unknown>, standIns: StandIns): Place[] {
  const places: Place[] = [];
  function visit(object: Record<string, unknown>, path: readonly string[]): void {
    const members = Object.entries(object);
    const columns = columnsAmong(members);
    if (columns) places.push(columnsPlace(columns, path, columns.length < members.length));
    for (const [key, value] of members) {
      const inner = [...path, standIns.nameOf(key)];
      if (isObject(value)) visit(value, inner);
      else if (Array.isArray(value) && value.some(isObject))
        places.push({ name: `the array at ${inner.join('.')}`, rowCount: value.length, rows: () => value });
    }
  }
  visit(root, []);
  if (places.length === 0) checkNotRagged(Object.entries(root), standIns);
  return places.sort((a, b) => b.rowCount - a.rowCount);
}

/** The members that are arrays, if they are equally long, and are not simply lists of rows. */
function columnsAmong(members: Members): [string, unknown[]][] | undefined {
  const arrays = members.filter((member): member is [string, unknown[]] => Array.isArray(member[1]));
  // One array beside other members is a row's list, such as its tags.
  if (arrays.length < (arrays.length === members.length ? 1 : 2)) return undefined;
  const isEven = arrays.every(([, values]) => values.length === arrays[0][1].length);
  const isOnlyEmptyLists = arrays.length < members.length && arrays[0][1].length === 0;
  const hasPlainColumn = arrays.some(([, values]) => !values.some(isObject));
  return isEven && hasPlainColumn && !isOnlyEmptyLists ? arrays : undefined;
}

function columnsPlace(columns: [string, unknown[]][], path: readonly string[], hasOthers: boolean): Place {
  const where = path.length > 0 ? `at ${path.join('.')}` : 'of its one object';
  const [[, first]] = columns;
  return {
    name: `the ${hasOthers ? 'equally long arrays' : 'columns'} ${where}`,
    rowCount: first.length,
    rows: () => first.map((_, row) => Object.fromEntries(columns.map(([key, values]) => [key, values[row]]))),
  };
}

function checkNotRagged(members: Members, standIns: StandIns): void {
  if (members.length === 0 || !members.every(([, value]) => Array.isArray(value))) return;
  const lengths = members.map(([key, values]) => ({ key, length: (values as unknown[]).length }));
  const [first, other] = [
    lengths[0],
    lengths.find(({ length }) => length !== lengths[0].length) ?? lengths[0],
  ].map(({ key, length }) => `“${standIns.nameOf(key)}” has ${counted(length, 'value')}`);
  throw new Error(`It is an object of columns, but they differ in length: ${first}, and ${other}.`);
}
