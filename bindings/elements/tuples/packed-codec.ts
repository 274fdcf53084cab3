import { wrongType } from '../../checks/errors.js';
import type { Heap } from '../../module/heap.js';
import { type CheckedColumn, Codec, type CodecTraits, NO_MATCH } from '../codecs/codec.js';
import { FieldColumns } from '../codecs/field-columns.js';
import { TextCodec } from '../codecs/text-codec.js';
import { type Form, fieldsForm, withoutAddStored } from '../saving/forms.js';
import type { Field } from './field.js';

/**
 * A tuple, or one value in descending order, packed into an integer or string that C sorts in the same order.
 * A checked tuple is a private copy of the array of its fields. A single value is checked as its own type is.
 */
export abstract class PackedCodec extends Codec<unknown> {
  readonly packing: readonly Field[];
  /** The codec of each field; undefined for a single value. */
  readonly fields: readonly Codec<unknown>[] | undefined;
  /** The array that `check` and `probe` fill if they may reuse one, which saves an allocation in each call. */
  private reusable: unknown[] | undefined = undefined;

  constructor(heap: Heap, traits: Pick<CodecTraits, 'name' | 'size' | 'plain'>, packing: readonly Field[]) {
    super(heap, { ...traits, isComposite: packing.length > 1 });
    this.packing = packing;
    this.fields = packing.length > 1 ? packing.map((field) => field.codec) : undefined;
  }

  check(value: unknown, what: string, mayReuse?: boolean): unknown {
    return this.fields ? this.checkTuple(value, what, mayReuse) : this.packing[0].codec.check(value, what);
  }

  probe(value: unknown, mayReuse?: boolean): unknown {
    return this.fields ? this.checkTuple(value, undefined, mayReuse) : this.packing[0].codec.probe(value);
  }

  /** Also takes `{ columns }`, with a column for each field. */
  override checkAll(values: unknown, what: string): CheckedColumn {
    const { fields } = this;
    if (!fields) return this.packing[0].codec.checkAll(values, what);
    if (typeof values !== 'object' || values === null || Symbol.iterator in values)
      return super.checkAll(values, what);
    const given = (values as { columns?: unknown }).columns;
    if (!Array.isArray(given) || given.length !== fields.length)
      throw new TypeError(
        `Give ${this.name} as an iterable of arrays, or as { columns } with ${fields.length} columns`,
      );
    const columns = fields.map((field, i) => field.checkAll(given[i], fieldLabel(what, i)));
    return new FieldColumns(commonLength(columns), columns, [...columns.keys()]);
  }

  override writeAll(address: number, values: ArrayLike<unknown>, stride = this.size): void {
    const { packing } = this;
    if (!(values instanceof FieldColumns)) {
      super.writeAll(address, this.fields ? values : packing[0].codec.toValues(values), stride);
      return;
    }
    const columns = values.columns.map((column, field) => packing[field].codec.toValues(column));
    const row = new Array<unknown>(columns.length);
    for (let i = 0; i < values.length; i++) {
      for (let field = 0; field < columns.length; field++) row[field] = columns[field][i];
      this.write(address + i * stride, row);
    }
  }

  /** Saved bytes hold the fields' own values, so `'f64 desc'` saves as `'f64'` does. */
  override savedForm(): Form {
    const forms = this.packing.map(({ codec }) => codec.savedForm());
    if (!this.fields) return withoutAddStored(forms[0]);
    return fieldsForm(`[${forms.map(({ type }) => type)}]`, forms, [...forms.keys()], (columns) => ({
      columns,
    }));
  }

  /** `{ columns }`, or for a single value the column of its own type. */
  override readColumn(slots: ArrayLike<number>, offset: number, asUtf8: boolean): unknown {
    const { length } = slots;
    const columns = this.packing.map(({ codec }) => codec.newColumn(length));
    for (let i = 0; i < length; i++) {
      const value = this.read(slots[i] + offset);
      for (let field = 0; field < columns.length; field++) columns[field][i] = this.fieldOf(value, field);
    }
    const results = this.packing.map(({ codec }, field) =>
      asUtf8 && codec instanceof TextCodec ? codec.encodeColumn(columns[field] as string[]) : columns[field],
    );
    return this.fields ? { columns: results } : results[0];
  }

  /** The error for what is no array, or one of the wrong length. */
  refusal(value: unknown, what: string): Error {
    const expected = `an array of ${this.packing.length} fields (${this.name})`;
    if (!Array.isArray(value)) return wrongType(what, expected, value);
    return new TypeError(`${what} must be ${expected}, not of ${value.length}`);
  }

  /** Reads each field once. Without `what`, it returns `NO_MATCH` where it would throw. */
  private checkTuple(value: unknown, what: string | undefined, mayReuse = false): unknown {
    const { packing } = this;
    if (!Array.isArray(value) || value.length !== packing.length) {
      if (what === undefined) return NO_MATCH;
      throw this.refusal(value, what);
    }
    const checked = (mayReuse && this.reusable) || new Array<unknown>(packing.length);
    // A getter that uses this codec must not get the same array.
    if (mayReuse) this.reusable = undefined;
    let holdsAll = true;
    for (let i = 0; holdsAll && i < packing.length; i++) {
      const { codec } = packing[i];
      const field = value[i];
      checked[i] = field;
      holdsAll = codec.access.fits(field) || codec.probe(field) !== NO_MATCH;
      if (!holdsAll && what !== undefined) codec.check(checked[i], fieldLabel(what, i));
    }
    if (mayReuse) this.reusable = checked;
    return holdsAll ? checked : NO_MATCH;
  }

  protected fieldOf(value: unknown, index: number): unknown {
    return this.fields ? (value as unknown[])[index] : value;
  }
}

export function fieldLabel(what: string, index: number): string {
  return `${what}'s field ${index}`;
}

function commonLength(columns: readonly ArrayLike<unknown>[]): number {
  const { length } = columns[0];
  const uneven = columns.findIndex((column) => column.length !== length);
  if (uneven < 0) return length;
  throw new RangeError(`Column ${uneven} has ${columns[uneven].length} values, but column 0 has ${length}`);
}
