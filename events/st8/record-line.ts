import { readRecord, type RecordReading } from './read-record.js';
import { writeRecord, type St8Record } from './record.js';

/** A line that holds a record, perhaps after a document's id and before more columns. */
export interface RecordLine extends RecordReading {
  readonly text: string;
  /** All that stands before the record, without the separators around it. */
  readonly document: string | null;
  readonly before: string;
  readonly after: string;
}

const RECORD_START = /(?<=^|[\s,;|"])(?=[A-HY]\d\d[A-Z][ \dX/]|[A-H]?X[\dXA-Z ]{2,} )/gi;
const FIELD_END = /[\t,;|"]|$/;
/** An id may look like the start of a record, but a line has few of those. */
const MOST_STARTS = 4;

export function readRecordLine(text: string): RecordLine {
  let refused: RecordLine | undefined;
  let tries = 0;
  for (const { index } of text.matchAll(RECORD_START)) {
    const line = readFrom(text, index);
    if (line.record) return line;
    refused ??= line;
    if (++tries === MOST_STARTS) break;
  }
  return refused ?? readFrom(text, text.trimEnd().lastIndexOf('\t') + 1);
}

/** The line with another record in the place of its own. */
export function withRecord(line: RecordLine, record: St8Record): string {
  return line.before + writeRecord(record) + line.after;
}

function readFrom(text: string, start: number): RecordLine {
  const end = start + text.slice(start).search(FIELD_END);
  const before = text.slice(0, start);
  const id = before.split(/[\s,;|"]+/).filter((part) => part !== '');
  return {
    ...readRecord(text.slice(start, end)),
    text,
    document: id.length > 0 ? id.join(' ') : null,
    before,
    after: text.slice(end),
  };
}
