import { newRecord } from '../../src/log/records.js';

export const record = (payload = {}) => newRecord('Tested', JSON.stringify(payload));

export const records = (count) => Array.from({ length: count }, (_, index) => record(index));

/** A record with exactly this many bytes of data. */
export const recordOfSize = (bytes) => record('x'.repeat(bytes - 2));

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const ids = (list) => list.map(({ id }) => id);
