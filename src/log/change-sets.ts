import { createHash, randomUUID } from 'node:crypto';
import type { ChangeSetRef } from '../../events/commit.js';
import { Failure } from '../../events/failure.js';
import { requireKnownSchema } from '../../events/upcast.js';
import {
  MAX_APPEND_BYTES,
  type EventStore,
  type LogRecord,
  type StoredRecord,
} from '../store/port.js';

/**
 * Writes chunks to a stream of their own, where no other load can get in the way. Nobody reads
 * them until a commit names the stream.
 */
export async function writeChangeSet(
  store: EventStore,
  chunks: Iterable<LogRecord> | AsyncIterable<LogRecord>,
): Promise<ChangeSetRef> {
  const stream = `ipc-changes-${randomUUID()}`;
  const hash = createHash('sha256');
  let written = 0;
  let batch: LogRecord[] = [];
  let bytes = 0;
  const flush = async (): Promise<void> => {
    if (batch.length > 0) await store.append(stream, written, batch);
    written += batch.length;
    batch = [];
    bytes = 0;
  };
  for await (const chunk of chunks) {
    if (bytes + chunk.data.length > MAX_APPEND_BYTES) await flush();
    hash.update(chunk.data);
    batch.push(chunk);
    bytes += chunk.data.length;
  }
  await flush();
  return { stream, chunks: written, sha256: hash.digest('hex') };
}

/** The chunks in order. It throws after the last one if they are not what was committed. */
export async function* readChangeSet(
  store: EventStore,
  ref: ChangeSetRef,
): AsyncIterable<StoredRecord> {
  const hash = createHash('sha256');
  let count = 0;
  for await (const chunk of store.read(ref.stream)) {
    requireKnownSchema(chunk.schema);
    hash.update(chunk.data);
    count++;
    yield chunk;
  }
  if (count !== ref.chunks) throw damaged(ref, `has ${count} of its ${ref.chunks} chunks`);
  if (hash.digest('hex') !== ref.sha256) throw damaged(ref, 'does not match its checksum');
}

function damaged(ref: ChangeSetRef, what: string): Failure {
  return new Failure('STORE_DAMAGED', `The log is damaged: change set ${ref.stream} ${what}.`);
}
