import type { ReleaseEvent, Source } from '../../events/commit.js';
import type { IpcSymbol } from '../../events/symbol.js';
import { Contribution } from '../../projections/contribution.js';
import type { LogRecord } from '../store/port.js';
import { newRecord, payloadOf } from './records.js';

/** Small enough that looking up one symbol unpacks little, large enough that reading is fast. */
const CHUNK_CHARACTERS = 64 * 1024;

export interface Packed {
  readonly chunks: readonly LogRecord[];
  readonly chunkStarts: readonly IpcSymbol[];
}

/** Packs events that are sorted by symbol, and never parts those of one symbol. */
export function pack(events: readonly ReleaseEvent[]): Packed {
  const chunks: LogRecord[] = [];
  const chunkStarts: IpcSymbol[] = [];
  let texts: string[] = [];
  let length = 0;
  events.forEach((event, index) => {
    if (texts.length === 0) chunkStarts.push(event.symbol);
    const text = JSON.stringify(event);
    texts.push(text);
    length += text.length;
    const next = events[index + 1];
    if (next && (length < CHUNK_CHARACTERS || next.symbol === event.symbol)) return;
    chunks.push(newRecord('ReleaseEvents', `[${texts.join(',')}]`));
    texts = [];
    length = 0;
  });
  return { chunks, chunkStarts };
}

export function unpacked(source: Source, { chunks, chunkStarts }: Packed): Contribution {
  return new Contribution(source, chunkStarts, (index) =>
    payloadOf<ReleaseEvent[]>(chunks[index] as LogRecord),
  );
}
