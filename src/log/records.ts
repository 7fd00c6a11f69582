import { randomUUID } from 'node:crypto';
import { Failure } from '../../events/failure.js';
import { SCHEMA_VERSION, upcast } from '../../events/upcast.js';
import type { LogRecord } from '../store/port.js';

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
  let payload: unknown;
  try {
    payload = JSON.parse(record.data.toString());
  } catch (cause) {
    throw new Failure('STORE_DAMAGED', `The log is damaged: record ${record.id} is not JSON.`, {
      cause,
    });
  }
  return upcast(record.type, record.schema, payload) as Payload;
}
