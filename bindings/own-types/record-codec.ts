import { wrongType } from '../checks/errors.js';
import { type CheckedColumn, Codec, NO_MATCH } from '../elements/codecs/codec.js';
import { FieldColumns } from '../elements/codecs/field-columns.js';
import { type Form, fieldsForm } from '../elements/saving/forms.js';
import type { Heap } from '../module/heap.js';
import type { RecordType, Type } from './table.js';

/** A struct as a plain object. A checked record is the array of its checked fields. */
export class RecordCodec extends Codec<object, unknown[]> {
  readonly fields: readonly Codec<unknown>[];
  readonly names: readonly string[];
  readonly offsets: readonly number[];
  /** Each field as messages name it: `from.x of Segment`. */
  private readonly paths: readonly string[];
  private readonly labels: readonly string[];
  private readonly type: RecordType;

  /** For a record inside another, messages name a field by its path, as `${prefix}x of ${outermost}`. */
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
    super(heap, { name: type.name, size: type.size, plain, isComposite: true });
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
  override checkAll(values: unknown, what: string): CheckedColumn<unknown[]> {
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
    if (uneven < 0) return new FieldColumns(length, columns, this.paths);
    throw new RangeError(
      `The column ${this.paths[uneven]} has ${columns[uneven].length} values, but ${this.names[0]} has ${length}`,
    );
  }

  override unshare(values: unknown[]): unknown[] {
    return this.plain ? values : values.map((value, i) => this.fields[i].unshare(value));
  }

  override writeAll(address: number, values: ArrayLike<unknown[]>, stride = this.size): void {
    if (!(values instanceof FieldColumns)) super.writeAll(address, values, stride);
    else
      for (const [i, column] of values.columns.entries())
        this.fields[i].writeAll(address + this.offsets[i], column, stride);
  }

  /** An object with a column for each field. */
  override readColumn(slots: ArrayLike<number>, offset: number, asUtf8: boolean): unknown {
    const { fields, offsets } = this;
    return this.named(fields.map((field, i) => field.readColumn(slots, offset + offsets[i], asUtf8)));
  }

  override savedForm(): Form {
    const forms = this.fields.map((field) => field.savedForm());
    const type = `{${this.names.map((name, i) => `${name}:${forms[i].type}`)}}`;
    return fieldsForm(type, forms, this.names, (columns) => this.named(columns));
  }

  private named(columns: unknown[]): object {
    return Object.fromEntries(this.names.map((name, i) => [name, columns[i]]));
  }

  private refusal(value: unknown, what: string): Error {
    return wrongType(what, `an object with ${this.names.join(', ')} (${this.name})`, value);
  }
}
