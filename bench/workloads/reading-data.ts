// A CSV file of sales: eight fields and about 75 bytes a row, with some cells quoted and some not ASCII.

const ROWS_PER_CITY = 20;
const SYLLABLES =
  'al ber ca dor en fur gra ham is jo kel lin mar nor os pra que ros san tor ul vi wes zan'.split(' ');
const CAPITALISED = SYLLABLES.map((syllable) => syllable[0].toUpperCase() + syllable.slice(1));
const ACCENTED = ['ö', 'é', 'ñ', 'ł', 'ü', 'å'];
const PRODUCTS = [
  'Tea',
  'Coffee',
  'Cocoa',
  'Kettle',
  'Mug',
  'Filter',
  'Grinder',
  'Scale',
  'Tea, green',
  '12" tray',
];
const STATES = ['paid', 'open', 'sent', 'void'];

export const SALES_COLUMNS = {
  id: 'i32',
  placed: 'date',
  city: 'string',
  customer: 'string',
  product: 'string',
  quantity: 'i32',
  price: 'f64',
  state: 'string',
} as const;

export interface SalesFile {
  readonly bytes: Uint8Array;
  /** The city of the first row. */
  readonly firstCity: string;
}

export function salesFile(size: number, random: () => number): SalesFile {
  const below = (limit: number): number => Math.floor(random() * limit);
  const pick = (choices: readonly string[]): string => choices[below(choices.length)];
  const name = (syllables: number): string => {
    let text = pick(CAPITALISED) + pick(SYLLABLES) + (random() < 0.08 ? pick(ACCENTED) : '');
    for (let i = 2; i < syllables; i++) text += pick(SYLLABLES);
    return text;
  };
  const distinct = new Set<string>();
  while (distinct.size < size / ROWS_PER_CITY)
    distinct.add(name(2 + below(3)) + (random() < 0.05 ? ', TX' : ''));
  const cell = (text: string): string => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const [cities, products] = [[...distinct], PRODUCTS].map((texts) => texts.map(cell));
  // Every contender's process makes the file, and a Date for each row would double the time that this takes.
  const iso = (seconds: number): string => new Date(Date.UTC(2025, 0, 1, 0, 0, seconds)).toISOString();
  const days = Array.from({ length: 365 }, (_, day) => iso(86_400 * day).slice(0, 11));
  const minutes = Array.from({ length: 1440 }, (_, minute) => iso(60 * minute).slice(11, 17));
  const seconds = Array.from({ length: 60 }, (_, second) => `${iso(second).slice(17, 19)}Z`);
  const lines = Array.from({ length: size }, (_, row) =>
    [
      row + 1,
      pick(days) + pick(minutes) + pick(seconds),
      row === 0 ? cities[0] : pick(cities),
      `${name(2)} ${name(2)}`,
      pick(products),
      1 + below(20),
      below(1e5) / 100,
      pick(STATES),
    ].join(),
  );
  const text = `${[Object.keys(SALES_COLUMNS), ...lines].join('\n')}\n`;
  return { bytes: new TextEncoder().encode(text), firstCity: [...distinct][0] };
}
