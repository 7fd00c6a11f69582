// The yardstick: the same rows into a bare table, unchecked, without any index, in one transaction.
import { createReadStream } from 'node:fs';
import Database from 'better-sqlite3';

const [file, path] = process.argv.slice(2);
const db = new Database(path);
db.exec(
  'CREATE TABLE rows (office, number, kind, date, exception, abstract, description, claims); BEGIN',
);
const insert = db.prepare('INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?, ?)');
let rest = '';
for await (const text of createReadStream(file, 'utf8')) {
  const lines = (rest + text).split('\r\n');
  rest = lines.pop();
  for (const line of lines) insert.run(line.split(';'));
}
db.exec('COMMIT').close();
