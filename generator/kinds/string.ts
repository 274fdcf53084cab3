import { c, constPointer, pointer } from '../model/code.js';
import type { Definition } from '../model/definition.js';
import { checkObject, GeneratorError } from '../model/errors.js';
import { GeneratedType, type TypeOptions } from '../model/generated-type.js';
import type { OperationTable } from '../model/operation.js';
import type { CType } from '../model/type.js';
import { checkNameIsGiven, resolveElement } from '../types/element.js';
import { blockFields, blockStorage } from './shared/block.js';
import { commonOperations } from './shared/common.js';
import { indexAccess, indexIteration, indexIterator } from './shared/indexed.js';

export interface StringOptions extends TypeOptions {
  /** The character type: `'char'` (the default), `'wchar_t'`, or an integer of 8, 16 or 32 bits. */
  readonly char?: 'char' | 'wchar_t' | 'u8' | 'u16' | 'u32' | (string & {});
}

// C99 lacks `char16_t` and `char32_t`, so they are replaced by the integer types that C11 defines them as.
const UNICODE_CHARS = new Map([
  ['char16_t', 'u16'],
  ['char32_t', 'u32'],
]);

/** A growing, null-terminated string that may also hold zeros. */
export function string(name: string, options: StringOptions = {}): GeneratedType {
  checkNameIsGiven('string', name, {}, "'Text'");
  checkObject(name, 'the options', options);
  const { char: given = 'char' } = options;
  const char = resolveElement(name, 'character', UNICODE_CHARS.get(given) ?? given);
  const { form, bytes = 8 } = char.traits.numeric ?? {};
  if (char.spelling !== 'char' && char.spelling !== 'wchar_t' && (form === 'float' || bytes > 4)) {
    throw new GeneratorError(
      `${name}: ${char.name} cannot be a character. Use char, wchar_t, u8, u16 or u32.`,
    );
  }
  return new GeneratedType({
    kind: 'string',
    name,
    options,
    ownOptions: ['char'],
    parts: { element: char },
    define: (T) => defineString(T, char, char.spelling === 'char' || bytes === 1),
  });
}

function defineString(T: CType, char: CType, isNarrow: boolean): Definition {
  const self = pointer(T);
  const source = constPointer(T);
  return {
    doc: `A growing string of ${char.name}.`,
    fields: blockFields(char),
    declarations: indexIterator(T),
    support: ['wc_format.h'],
    operations: {
      Ctor: {
        doc: 'Makes a string from null-terminated `chars`, or an empty one from NULL. Returns 0 when out of memory.',
        params: { self, chars: constPointer(char) },
        returns: 'int',
        body: c`return ${T}CtorSpan(self, chars, chars ? ${T}CountChars(chars) : 0);`,
      },
      CtorSpan: {
        doc: 'Makes a string from `count` characters. Returns 0, with `self` empty, when out of memory.',
        params: { self, chars: constPointer(char), count: 'size_t' },
        returns: 'int',
        body: c`
          memset(self, 0, sizeof *self);
          return ${T}Reserve(self, count) && ${T}PushSpan(self, chars, count);
        `,
      },
      ...blockStorage(T, char, true),
      Copy: {
        doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
        params: { self, source },
        returns: 'int',
        body: c`return ${T}CtorSpan(self, source->data, source->size);`,
      },
      CopyRange: {
        doc: 'As `Copy`, for the characters `first` to `last`, both included. `source` may be `self`.',
        params: { self, source, first: 'size_t', last: 'size_t' },
        returns: 'int',
        body: c`
          assert(first <= last && last < source->size);
          size_t count = last - first + 1;
          if (self != source) return ${T}CtorSpan(self, source->data + first, count);
          memmove(self->data, self->data + first, count * sizeof *self->data);
          ${T}Truncate(self, count);
          return 1;
        `,
      },
      ...commonOperations(T),
      ...comparisons(T, isNarrow),
      Chars: {
        doc: 'Borrows the null-terminated characters until the string changes.',
        params: { self: source },
        returns: constPointer(char),
        inline: true,
        body: c`
          static const ${char} nothing[1] = {0};
          return self->data ? self->data : nothing;
        `,
      },
      ...indexAccess(T, char, c`self->data[index]`),
      Truncate: {
        doc: 'Keeps the first `size` characters, and the memory.',
        params: { self, size: 'size_t' },
        inline: true,
        body: c`
          assert(size <= self->size);
          self->size = size;
          if (self->data) self->data[size] = 0;
        `,
      },
      ...characterPushes(T, char),
      ...formattedPushes(T, char, isNarrow),
      ...indexIteration(T, char, { current: c`it->container->data[it->index]` }),
    },
  };
}

function comparisons(T: CType, isNarrow: boolean): OperationTable {
  const pair = { left: constPointer(T), right: constPointer(T) };
  return {
    Equal: {
      doc: 'Tells whether both hold the same characters.',
      params: pair,
      returns: 'int',
      body: c`return left->size == right->size && wc_bytes_equal(left->data, right->data, left->size * sizeof *left->data);`,
    },
    Less: {
      doc: 'Tells whether `left` comes first in dictionary order. Bytes compare as unsigned, as in `strcmp`.',
      params: pair,
      returns: 'int',
      body: c`
        size_t shared = left->size < right->size ? left->size : right->size;
        size_t index = wc_common_prefix(left->data, right->data, shared * sizeof *left->data) / sizeof *left->data;
        if (index == shared) return left->size < right->size;
        return ${isNarrow && '(unsigned char)'}left->data[index] < ${isNarrow && '(unsigned char)'}right->data[index];
      `,
    },
    Hash: {
      doc: 'Hashes the characters under `seed`.',
      params: { self: constPointer(T), seed: 'uint64_t' },
      returns: 'uint64_t',
      body: c`return wc_hash_bytes(self->data, self->size * sizeof *self->data, seed);`,
    },
  };
}

function characterPushes(T: CType, char: CType): OperationTable {
  const self = pointer(T);
  return {
    CountChars: {
      doc: 'Counts the characters before the terminator.',
      internal: true,
      params: { chars: constPointer(char) },
      returns: 'size_t',
      body:
        char.spelling === 'char'
          ? c`return strlen(chars);`
          : c`
            size_t count = 0;
            while (chars[count]) ++count;
            return count;
          `,
    },
    PushChar: {
      doc: 'Appends one character. Returns 0 when out of memory.',
      params: { self, character: char },
      castsLastArgument: true,
      returns: 'int',
      inline: true,
      body: c`
        if (self->size == self->capacity && !${T}ReserveMore(self, 1)) return 0;
        ${char}* end = self->data + self->size++;
        end[0] = character;
        end[1] = 0;
        return 1;
      `,
    },
    PushSpan: {
      doc: 'Appends `count` characters, which may lie in `self`. Returns 0 when out of memory.',
      params: { self, chars: constPointer(char), count: 'size_t' },
      returns: 'int',
      body: c`
        if (count == 0) return 1;
        if (count > self->capacity - self->size) {
          size_t inside = wc_index_of(chars, self->data, self->size, sizeof *chars);
          if (!${T}ReserveMore(self, count)) return 0;
          if (inside < self->size) chars = self->data + inside;
        }
        ${char}* end = self->data + self->size;
        self->size += count;
        wc_copy_bytes(end, chars, count * sizeof *chars);
        end[count] = 0;
        return 1;
      `,
    },
    PushChars: {
      doc: 'Appends null-terminated characters, which may lie in `self`. Returns 0 when out of memory.',
      params: { self, chars: constPointer(char) },
      returns: 'int',
      body: c`
        assert(chars);
        return ${T}PushSpan(self, chars, ${T}CountChars(chars));
      `,
    },
    PushString: {
      doc: 'Appends `source`, which may be `self`. Returns 0 when out of memory.',
      params: { self, source: constPointer(T) },
      returns: 'int',
      inline: true,
      body: c`return ${T}PushSpan(self, source->data, source->size);`,
    },
  };
}

function formattedPushes(T: CType, char: CType, isNarrow: boolean): OperationTable {
  const self = pointer(T);
  return {
    PushBytes: {
      doc: 'Appends one character for each byte.',
      internal: true,
      params: { self, bytes: 'const char*', count: 'size_t' },
      returns: 'int',
      body: isNarrow
        ? c`return ${T}PushSpan(self, (const ${char}*)bytes, count);`
        : c`
          if (!${T}ReserveMore(self, count)) return 0;
          for (size_t i = 0; i < count; ++i) ${T}PushChar(self, (unsigned char)bytes[i]);
          return 1;
        `,
    },
    PushFormat: {
      doc: 'Appends what `printf` would write, a character for each byte. Arguments may point into `self`. Returns 0 on failure.',
      params: { self, format: 'const char*' },
      variadic: true,
      returns: 'int',
      body: c`
        wc_formatted text;
        va_list arguments;
        va_start(arguments, format);
        int done = wc_format(&text, format, arguments);
        va_end(arguments);
        if (!done) return 0;
        done = ${T}PushBytes(self, text.bytes, text.count);
        wc_formatted_free(&text);
        return done;
      `,
    },
    PushInt: {
      doc: 'Appends `value` as `%d` does. Returns 0 when out of memory.',
      params: { self, value: 'int' },
      castsLastArgument: true,
      returns: 'int',
      body: c`
        char digits[WC_INT_CHARS];
        size_t start = wc_format_int(digits, value);
        return ${T}PushBytes(self, digits + start, sizeof digits - start);
      `,
    },
    PushFloat: {
      doc: 'Appends `value` as `%e` does. Returns 0 when out of memory.',
      params: { self, value: 'double' },
      castsLastArgument: true,
      returns: 'int',
      body: c`return ${T}PushFormat(self, "%e", value);`,
    },
    PushPtr: {
      doc: 'Appends `value` as `%p` does. Returns 0 when out of memory.',
      params: { self, value: 'const void*' },
      castsLastArgument: true,
      returns: 'int',
      body: c`return ${T}PushFormat(self, "%p", value);`,
    },
  };
}
