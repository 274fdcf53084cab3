// Rows as a database or an API gives them. They come out of `JSON.parse`, as most do.
import { CYRILLIC, LATIN, pick, word, words } from './text-data.js';

export interface Order {
  readonly id: number;
  readonly name: string;
  readonly email: string;
  readonly city: string;
  readonly quantity: number;
  readonly price: number;
  readonly score: number;
  readonly paid: boolean;
}

/** A tenth of the names and of the prices are null. */
export interface DatedOrder extends Omit<Order, 'name' | 'price' | 'score'> {
  readonly name: string | null;
  readonly price: number | null;
  readonly placed: Date;
}

export interface NestedOrder extends Pick<Order, 'id' | 'price' | 'paid'> {
  readonly customer: Pick<Order, 'name' | 'email' | 'city'>;
  readonly items: readonly Pick<Order, 'id' | 'quantity'>[];
}

const CITIES = ['Berlin', 'Lagos', 'São Paulo', 'Washington, D.C.', 'Lima', '東京', 'Oslo', 'Cape Town'];
const BETWEEN_NAMES = [', ', ' "the" ', ' & ', " O'", ...Array<string>(36).fill(' ')];

function parsed<Row>(size: number, make: (id: number) => Row): Row[] {
  return JSON.parse(JSON.stringify(Array.from({ length: size }, (_, id) => make(id))));
}

/** A tenth of the names are Cyrillic, and a tenth need quotes or an escape. A score has all its digits. */
function order(id: number, random: () => number): Order {
  const alphabet = random() < 0.1 ? CYRILLIC : LATIN;
  return {
    id,
    name: word(random, alphabet) + pick(BETWEEN_NAMES, random) + word(random, alphabet),
    email: `${word(random, LATIN)}@${word(random, LATIN)}.com`,
    city: pick(CITIES, random),
    quantity: Math.floor(random() * 1000),
    price: Math.round(random() * 1e5) / 100,
    score: random() * 100,
    paid: random() < 0.5,
  };
}

export function orders(size: number, random: () => number): Order[] {
  return parsed(size, (id) => order(id, random));
}

export function datedOrders(size: number, random: () => number): DatedOrder[] {
  const orNull = <T>(value: T): T | null => (random() < 0.1 ? null : value);
  return orders(size, random).map(({ id, name, email, city, quantity, price, paid }) => {
    const placed = new Date(1.7e12 + Math.floor(random() * 1e11));
    return { id, name: orNull(name), email, city, quantity, price: orNull(price), placed, paid };
  });
}

export function nestedOrders(size: number, random: () => number): NestedOrder[] {
  const item = () => ({ id: Math.floor(random() * 1e5), quantity: Math.floor(random() * 10) });
  return parsed(size, (index) => {
    const { id, name, email, city, price, paid } = order(index, random);
    return {
      id,
      customer: { name, email, city },
      items: Array.from({ length: random() * 4 }, item),
      price,
      paid,
    };
  });
}

/** Each has keys of its own. */
export function unlikeObjects(size: number, random: () => number): object[] {
  const names = words(4 * size, random, LATIN).values();
  const key = (): string => names.next().value as string;
  return parsed(size, (id) => ({ [key()]: id, [key()]: 'text', [key()]: { [key()]: [] } }));
}
