export default function toJson(orders: object[]) {
  return new TextEncoder().encode(JSON.stringify(orders));
}
