// A CSV file of sales: eight fields and about 75 bytes a row, with some cells quoted and some not ASCII.

const ROWS_PER_CITY = 20;
const YEAR_SECONDS = 365 * 86_400;
const SYLLABLES =
  'al ber ca dor en fur gra ham is jo kel lin mar nor os pra que ros san tor ul vi wes zan'.split(' ');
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
    const parts = Array.from({ length: syllables }, () => pick(SYLLABLES));
    if (random() < 0.08) parts[1] += pick(ACCENTED);
    const text = parts.join('');
    return text[0].toUpperCase() + text.slice(1);
  };
  const distinct = new Set<string>();
  while (distinct.size < size / ROWS_PER_CITY)
    distinct.add(name(2 + below(3)) + (random() < 0.05 ? ', TX' : ''));
  const cities = [...distinct];
  const cell = (text: string): string => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = Array.from({ length: size }, (_, row) => {
    const placed = new Date(Date.UTC(2025, 0, 1, 0, 0, below(YEAR_SECONDS)))
      .toISOString()
      .replace('.000', '');
    const city = row === 0 ? cities[0] : pick(cities);
    const customer = `${name(2)} ${name(2)}`;
    return [
      row + 1,
      placed,
      cell(city),
      customer,
      cell(pick(PRODUCTS)),
      1 + below(20),
      below(1e5) / 100,
      pick(STATES),
    ];
  });
  const text = `${[Object.keys(SALES_COLUMNS), ...lines].join('\n')}\n`;
  return { bytes: new TextEncoder().encode(text), firstCity: cities[0] };
}
