import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sprintf } from 'wasm-collections';
import { CC, run, temporaryFolder } from '../../../support/native.js';
import { EDGE_DOUBLES, randomDouble, seededRandom } from '../samples.js';

// PRINTF_CASES and PRINTF_SEED make a longer or a different run.
const CASES = Number(process.env.PRINTF_CASES ?? 150_000);
const random = seededRandom(Number(process.env.PRINTF_SEED ?? 1));
const below = (limit) => Math.floor(random() * limit);
const pick = (choices) => choices[below(choices.length)];

// C leaves %a, %p and flags that a conversion has no use for to the library, and we follow glibc.
const { glibcVersionRuntime } = process.report.getReport().header;
const isGlibc = Boolean(glibcVersionRuntime);
const hasBinary = isGlibc && Number(glibcVersionRuntime.split('.')[1]) >= 35;

function directive(flags, ending, longestPrecision = 22) {
  const precision = pick(['', '.', `.${below(8)}`, `.${below(22)}`, `.${below(longestPrecision)}`]);
  if (random() < 0.3) return `%${pick(['', precision])}${ending}`;
  const chosen = [...(isGlibc ? "-+ #0'" : flags)].filter(() => random() < 0.25).join('');
  return `%${chosen}${pick(['', 1 + below(12), 1 + below(60)])}${precision}${ending}`;
}

function floatCase(value) {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0];
  const format = directive('-+ #0', pick(isGlibc ? 'fffFeeEggGaA' : 'fFeEgG'), 1100);
  return { type: 'f', bits: Number.isNaN(value) ? 0x7ff8n << 48n : bits, format, value };
}

function integerCase() {
  const modifier = pick(['', '', 'hh', 'h', 'l', 'll', 'j', 'z', 't']);
  const isLong = /[ljzt]/.test(modifier);
  const all = (BigInt(below(2 ** 32)) << 32n) | BigInt(below(2 ** 32));
  const value = BigInt.asIntN(below(isLong ? 65 : 33), all);
  const isExact = BigInt(Number(value)) === value;
  return {
    type: isLong ? 'l' : 'i',
    bits: BigInt.asUintN(64, value),
    format: directive('-+ 0', modifier + pick(hasBinary ? 'ddiuoxXbB' : 'ddiuoxX')),
    value: isExact && random() < 0.7 ? Number(value) : value,
  };
}

function otherCase() {
  const n = below(10);
  return pick([
    { type: 's', bits: n, format: directive('-', 's'), value: 'some text'.slice(n) },
    { type: 'i', bits: 65 + n, format: directive('-', 'c'), value: 65 + n },
    ...(isGlibc ? [{ type: 'p', bits: n ** 9, format: directive('', 'p'), value: n ** 9 }] : []),
  ]);
}

/** When %#g rounds up into exponent notation, glibc drops the zeros that the standard asks for. */
function isGlibcFault(format, theirs, ours) {
  return /#.*g/i.test(format) && /1\.e/i.test(theirs) && /1\.0+e/i.test(ours);
}

test("sprintf matches the C library's printf", async () => {
  const makers = [() => floatCase(randomDouble(random)), () => floatCase(randomDouble(random)), integerCase];
  const cases = [
    ...[...EDGE_DOUBLES, ...Array(200).fill(EDGE_DOUBLES.slice(0, 5)).flat()].map(floatCase),
    ...Array.from({ length: CASES }, (_, i) => (i % 20 === 0 ? otherCase() : pick(makers)())),
  ];
  const questions = cases.map(({ type, bits, format }) => `${type} ${bits.toString(16)} ${format}\n`);
  const folder = temporaryFolder({ 'questions.txt': questions.join('') });
  await run(CC, ['-w', join(import.meta.dirname, 'printf-oracle.c'), '-o', join(folder, 'oracle')]);
  const answers = (await run(join(folder, 'oracle'), [join(folder, 'questions.txt')])).split('\n');

  const mismatches = cases
    .map(({ format, value }, i) => ({ format, value, ours: sprintf(format, value), theirs: answers[i] }))
    .filter(({ format, ours, theirs }) => ours !== theirs && !isGlibcFault(format, theirs, ours));
  expect(mismatches.slice(0, 10)).toEqual([]);
});
