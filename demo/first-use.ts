import { csvStream } from 'wasm-collections/streams';

const orders = [
  { id: 1, customer: 'Miller, Inc.', paid: null },
  { id: 2, customer: 'Зоя', paid: new Date(0) },
];
const response = new Response(csvStream(orders));
console.log(await response.text());
// id,customer,paid
// 1,"Miller, Inc.",
// 2,Зоя,1970-01-01T00:00:00.000Z
