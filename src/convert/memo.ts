/**
 * Remembers up to `limit` values, and then starts afresh. It is asked for every cell, where keeping
 * a least-recently-used order would cost more than it saves.
 */
export class Memo<Key extends string | null, Value> {
  private readonly known = new Map<Key, Value>();

  constructor(private readonly limit: number) {}

  get(key: Key): Value | undefined {
    return this.known.get(key);
  }

  keep(key: Key, value: Value): Value {
    if (this.known.size >= this.limit) this.known.clear();
    if ((key?.length ?? 0) <= LONGEST_KEY) this.known.set(key, value);
    return value;
  }
}

const LONGEST_KEY = 300;
