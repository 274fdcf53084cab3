import { Codec, NO_MATCH } from '../codecs/codec.js';
import { wrongType } from '../runtime/errors.js';
import type { Heap } from '../runtime/heap.js';
import type { RecordType, Type } from './table.js';

/** Checked columns, one for each field. They stand in for an array of checked records. */
class Columns implements ArrayLike<unknown[]> {
  readonly [index: number]: unknown[];

  constructor(
    readonly length: number,
    readonly columns: readonly ArrayLike<unknown>[],
  ) {}
}

/** A struct as a plain object. A checked record is the array of its checked fields. */
export class RecordCodec extends Codec<object, unknown[]> {
  readonly fields: readonly Codec<unknown>[];
  readonly names: readonly string[];
  readonly offsets: readonly number[];
  /** Each field as messages name it: `from.x of Segment`. */
  private readonly paths: readonly string[];
  private readonly labels: readonly string[];
  private readonly type: RecordType;

  /** A record inside another has a codec of its own, whose `prefix` leads from the `outermost` one to it. */
  constructor(
    heap: Heap,
    type: RecordType,
    codecOf: (type: Type) => Codec<unknown>,
    outermost = type.name,
    prefix = '',
  ) {
    const fields = type.fields.map(([name, part]) =>
      typeof part === 'object' && part.form === 'record'
        ? new RecordCodec(heap, part, codecOf, outermost, `${prefix}${name}.`)
        : codecOf(part),
    );
    const plain = fields.every((field) => field.plain);
    super(heap, { name: type.name, size: type.size, plain, comparesInC: true });
    this.fields = fields;
    this.names = type.fields.map(([name]) => name);
    this.offsets = type.fields.map(([, , offset]) => offset);
    this.paths = this.names.map((name) => `${prefix}${name} of ${outermost}`);
    this.labels = this.paths.map((path) => `The field ${path}`);
    this.type = type;
  }

  check(value: unknown, what: string): unknown[] {
    if (typeof value === 'object' && value !== null) return this.type.check(this.fields, value, this.labels);
    throw this.refusal(value, what);
  }

  probe(value: unknown): unknown[] | typeof NO_MATCH {
    return typeof value === 'object' && value !== null
      ? this.type.probe(this.fields, value, NO_MATCH)
      : NO_MATCH;
  }

  read(address: number): object {
    return this.type.read(this.fields, address);
  }

  write(address: number, values: unknown[]): void {
    this.type.write(this.fields, address, values);
  }

  /** Also takes columns: an object with an array for each field. */
  override checkAll(values: unknown, what: string): ArrayLike<unknown[]> {
    if (typeof values !== 'object' || values === null || Symbol.iterator in values)
      return super.checkAll(values, what);
    const columns = this.names.map((name, i) => {
      const column = (values as Record<string, unknown>)[name];
      if (typeof column === 'object' && column !== null)
        return this.fields[i].checkAll(column, this.labels[i]);
      throw wrongType(`The column ${this.paths[i]}`, 'an array or a typed array', column);
    });
    const { length } = columns[0];
    const uneven = columns.findIndex((column) => column.length !== length);
    if (uneven < 0) return new Columns(length, columns);
    throw new RangeError(
      `The column ${this.paths[uneven]} has ${columns[uneven].length} values, but ${this.names[0]} has ${length}`,
    );
  }

  override stageAll(values: ArrayLike<unknown[]>): number {
    if (!(values instanceof Columns)) return super.stageAll(values);
    const address = this.heap.stage(values.length * this.size);
    this.writeColumns(address, this.size, values);
    return address;
  }

  private refusal(value: unknown, what: string): Error {
    return wrongType(what, `an object with ${this.names.join(', ')} (${this.name})`, value);
  }

  private writeColumns(address: number, stride: number, { length, columns }: Columns): void {
    this.fields.forEach((field, index) => {
      const column = columns[index];
      const start = address + this.offsets[index];
      if (column.length !== length) {
        this.heap.unstage();
        throw new RangeError(`The column ${this.paths[index]} changed its length during the call`);
      }
      if (column instanceof Columns) (field as RecordCodec).writeColumns(start, stride, column);
      else for (let i = 0; i < length; i++) field.write(start + i * stride, column[i]);
    });
  }
}

/** Copies the values at `slots` to a typed array, an array, or for records an object of those. */
export function readColumn(codec: Codec<unknown>, slots: ArrayLike<number>, offset = 0): unknown {
  if (codec instanceof RecordCodec) {
    const { names, fields, offsets } = codec;
    return Object.fromEntries(
      names.map((name, i) => [name, readColumn(fields[i], slots, offset + offsets[i])]),
    );
  }
  const { length } = slots;
  const column: Record<number, unknown> = codec.arrayType
    ? new codec.arrayType(new ArrayBuffer(length * codec.size), 0, length)
    : new Array<unknown>(length);
  for (let i = 0; i < length; i++) column[i] = codec.read(slots[i] + offset);
  return column;
}
