// Preloaded into the program: it dies at the KILL_AT-th of these points, just before and just after
// each commit of a SQLite transaction that has written.
const Database = require('better-sqlite3');

const statement = Object.getPrototypeOf(new Database(':memory:').prepare('SELECT 1'));
const { run } = statement;
let left = Number(process.env.KILL_AT);
let isWriting = false;

function point() {
  if (--left === 0) process.kill(process.pid, 'SIGKILL');
}

statement.run = function (...parameters) {
  if (this.source === 'BEGIN IMMEDIATE') isWriting = true;
  if (this.source !== 'COMMIT' || !isWriting) return run.apply(this, parameters);
  isWriting = false;
  point();
  const result = run.apply(this, parameters);
  point();
  return result;
};
