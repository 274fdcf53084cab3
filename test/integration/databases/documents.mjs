// The documents of two ORMs, whose toJSON hides a field.
import mongoose from 'mongoose';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { csvStream } from 'wasm-collections/streams';

const DATA = {
  name: 'Ada',
  secret: 'hunter2',
  balance: '-499.86',
  joined: new Date(0),
  owner: { city: 'Oslo' },
};
const withoutSecret = ({ secret: _, ...shown }) => shown;

const schema = new mongoose.Schema(
  { name: String, secret: String, balance: 'Decimal128', joined: Date, owner: { city: String } },
  { _id: false, toJSON: { transform: (_, data) => withoutSecret(data) } },
);
const documents = [mongoose.model('User', schema).hydrate(DATA)];

class User extends Model {
  toJSON() {
    return withoutSecret(this.get());
  }
}
const sequelize = new Sequelize(process.env.DATABASE_URL, { logging: false });
const { TEXT, DECIMAL, DATE, JSONB } = DataTypes;
const name = { type: TEXT, primaryKey: true };
User.init(
  { name, secret: TEXT, balance: DECIMAL, joined: DATE, owner: JSONB },
  { sequelize, timestamps: false },
);
await User.sync();
await User.create(DATA);
const instances = await User.findAll();
await sequelize.close();

const columns = ['name', 'owner.city', { key: 'balance', digits: 1 }, { key: 'joined', date: 'dd.MM.yyyy' }];
for (const rows of [documents, instances]) {
  for (const options of [{}, { columns, decimal: ',' }])
    process.stdout.write(await new Response(csvStream(rows, { delimiter: ';', ...options })).text());
}
