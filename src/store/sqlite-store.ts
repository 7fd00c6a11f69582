import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import {
  Conflict,
  requireAppendable,
  type EventStore,
  type LogRecord,
  type StoredRecord,
} from './port.js';
import { openDatabase, sqliteFailure } from './sqlite-file.js';

const POLL_MS = 100;
const PAGE_SIZE = 16;

export class SqliteStore implements EventStore {
  private readonly db: Database;

  /** Unless `create` is set, a file that does not exist reads as an empty store and is not made. */
  constructor(
    readonly location: string,
    create: boolean,
  ) {
    this.db = this.guarded(() => openDatabase(location, create));
  }

  async append(stream: string, expected: number, records: readonly LogRecord[]): Promise<void> {
    requireAppendable(records);
    // The driver blocks, so a long load must leave room for signals and progress.
    await setImmediate();
    this.guarded(() =>
      this.db.transaction(() => this.insert(stream, expected, records)).immediate(),
    );
  }

  async *read(stream: string, after = 0): AsyncIterable<StoredRecord> {
    // Pages, not a cursor: an open cursor would lock this connection while the caller works.
    for (;;) {
      const page = this.guarded(() =>
        this.db
          .prepare<[string, number, number], StoredRecord>(
            `SELECT revision, id, type, schema, data FROM records
             WHERE stream = ? AND revision > ? ORDER BY revision LIMIT ?`,
          )
          .all(stream, after, PAGE_SIZE),
      );
      yield* page;
      const last = page[PAGE_SIZE - 1];
      if (!last) return;
      after = last.revision;
      await setImmediate();
    }
  }

  async revision(stream: string): Promise<number> {
    await setImmediate();
    return this.guarded(() => this.head(stream));
  }

  async *subscribe(
    stream: string,
    after: number,
    signal: AbortSignal,
  ): AsyncIterable<StoredRecord> {
    while (!signal.aborted) {
      for await (const record of this.read(stream, after)) {
        if (signal.aborted) return;
        after = record.revision;
        yield record;
      }
      await setTimeout(POLL_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  close(): Promise<void> {
    this.db.close();
    return Promise.resolve();
  }

  private head(stream: string): number {
    const select = this.db.prepare<[string], number | null>(
      'SELECT max(revision) FROM records WHERE stream = ?',
    );
    return select.pluck().get(stream) ?? 0;
  }

  private insert(stream: string, expected: number, records: readonly LogRecord[]): void {
    if (this.head(stream) !== expected) {
      const idAt = this.db
        .prepare<[string, number], string>(
          'SELECT id FROM records WHERE stream = ? AND revision = ?',
        )
        .pluck();
      if (records.every((record, index) => idAt.get(stream, expected + index + 1) === record.id))
        return;
      throw new Conflict(stream, expected);
    }
    const insert = this.db.prepare(
      'INSERT INTO records (stream, revision, id, type, schema, data) VALUES (?, ?, ?, ?, ?, ?)',
    );
    records.forEach(({ id, type, schema, data }, index) => {
      insert.run(stream, expected + index + 1, id, type, schema, data);
    });
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw sqliteFailure(this.location, error);
    }
  }
}
