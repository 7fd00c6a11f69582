import { randomUUID } from 'node:crypto';
import { requireKnownSchema, SCHEMA_VERSION, upcast } from '../../events/upcast.js';
import { damaged, type LogRecord } from '../store/port.js';

/**
 * The streams that hold commits. Every other stream is a change set that a commit names, or the
 * remains of a load that never committed. Authority files have their own so that IPC readers skip them.
 */
export const COMMIT_STREAMS = { releases: 'ipc-releases', authority: 'ipc-authority' } as const;

export function newRecord(type: string, json: string): LogRecord {
  return { id: randomUUID(), type, schema: SCHEMA_VERSION, data: Buffer.from(json) };
}

/** The record's payload in today's shape. */
export function payloadOf<Payload>(record: LogRecord): Payload {
  // A newer program's record need not be JSON, and is no damage.
  requireKnownSchema(record.schema);
  let payload: unknown;
  try {
    payload = JSON.parse(record.data.toString());
  } catch (cause) {
    throw damaged(`record ${record.id} is not JSON`, { cause });
  }
  return upcast(record.type, record.schema, payload) as Payload;
}
