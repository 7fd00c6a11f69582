import { finished } from 'node:stream/promises';
import { CsvError, Parser, type Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { quoted } from '../../../events/vocabulary/failure.js';
import { BadFile } from '../../files/bad-file.js';
import type { Dialect, TableRow } from '../row.js';
import { StrayQuoteFinder } from './stray-quotes.js';

const MAX_ROW_LENGTH = 4_000_000;
/** Small batches are freed early, which keeps the heap small and its collection cheap. */
const SLICE_LENGTH = 32 * 1024;
const HOW_TO_FIX = 'Close it, or pass --no-quotes if quotes are plain text in this file';

/**
 * The rows of a text with LF line ends, in batches. Most exports have no quote or line end within a
 * cell. Up to the first such cell, lines are only split, which takes a third of the parser's time.
 */
export async function* delimitedRows(
  path: string,
  text: AsyncIterable<string>,
  dialect: Dialect,
  warn?: (message: string) => void,
): AsyncIterable<TableRow[]> {
  const pieces = text[Symbol.asyncIterator]();
  let rest = '';
  let rowsBefore = 0;
  for (let isPlain = !dialect.padded; isPlain && rest.length <= MAX_ROW_LENGTH;) {
    const next = await pieces.next();
    if (next.done && rest === '') return;
    rest += next.done ? '\n' : next.value;
    for (let end = sliceEnd(rest); end >= 0; end = sliceEnd(rest)) {
      const rows = splitRows(rest.slice(0, end), dialect);
      isPlain = rows !== null;
      if (!rows) break;
      rest = rest.slice(end + 1);
      rowsBefore += rows.length;
      yield rows;
    }
  }
  yield* parsedRows(path, prepended(rest, pieces), dialect, rowsBefore, warn);
}

/** A text whose start has been taken already. */
export async function* prepended(
  start: string,
  pieces: AsyncIterator<string>,
): AsyncIterable<string> {
  yield start;
  yield* { [Symbol.asyncIterator]: () => pieces };
}

function sliceEnd(text: string): number {
  const end = text.indexOf('\n', SLICE_LENGTH);
  return end < 0 ? text.lastIndexOf('\n') : end;
}

/** Null if a line needs the parser. */
function splitRows(text: string, { separator, quotes }: Dialect): TableRow[] | null {
  const cut = quotes && text.includes('"') ? splitQuotedRow : splitRow;
  const rows: TableRow[] = [];
  for (const line of text.split('\n')) {
    const row = cut(line, separator ?? '\r');
    if (!row) return null;
    rows.push(row);
  }
  return rows;
}

function splitRow(line: string, separator: string): TableRow {
  const row: TableRow = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    row.push(line.slice(start, end));
    start = end + separator.length;
  }
  row.push(line.slice(start));
  return row;
}

/** Null unless every quote stands at the start or the end of a cell that has no other. */
function splitQuotedRow(line: string, separator: string): TableRow | null {
  const row: TableRow = [];
  for (let start = 0; ;) {
    const quote = line.indexOf('"', start);
    let end: number;
    if (quote === start) {
      end = line.indexOf('"', start + 1) + 1;
      if (end === 0 || (end < line.length && !line.startsWith(separator, end))) return null;
      row.push(line.slice(start + 1, end - 1));
    } else {
      end = line.indexOf(separator, start);
      if (end < 0) end = line.length;
      if (quote >= 0 && quote < end) return null;
      row.push(line.slice(start, end));
    }
    if (end === line.length) return row;
    start = end + separator.length;
  }
}

async function* parsedRows(
  path: string,
  text: AsyncIterable<string>,
  dialect: Dialect,
  rowsBefore: number,
  warn?: (message: string) => void,
): AsyncIterable<TableRow[]> {
  const parser = new Parser({ ...optionsOf(dialect), from: 2 });
  let rows: TableRow[] = [];
  parser.on('data', (row: TableRow) => rows.push(row));
  const ended = finished(parser).then(
    () => null,
    (error: unknown) => error,
  );
  // The parser builds an Error for each row that is not as wide as its first. Under a title, that
  // would be every row, so it gets a first row of the usual width, which it then skips.
  parser.write(`-${(dialect.separator ?? '').repeat((dialect.usualWidth ?? 1) - 1)}\n`);
  const finder = new StrayQuoteFinder(dialect, rowsBefore);
  let hasQuotes = false;
  let hasWarned = false;
  const taken = (): TableRow[] => {
    const batch = rows;
    rows = [];
    if (!hasQuotes) finder.skip(batch);
    const strayQuote = hasQuotes ? finder.find(batch) : undefined;
    if (!strayQuote) return batch;
    const quote = `the quote in line ${strayQuote.line}, before ${quoted(strayQuote.cell)},`;
    if (strayQuote.isSure) {
      throw new BadFile(
        path,
        `${quote} is not closed, and swallows the rows after it. ${HOW_TO_FIX}`,
      );
    }
    if (!hasWarned) {
      warn?.(
        `${path}: ${quote} makes one cell of lines that are as wide as rows. If they are rows, pass --no-quotes`,
      );
    }
    hasWarned = true;
    return batch;
  };

  reading: for await (const piece of text) {
    hasQuotes ||= dialect.quotes && piece.includes('"');
    const bytes = Buffer.from(piece);
    for (let start = 0; start < bytes.length; start += SLICE_LENGTH) {
      const slice = bytes.subarray(start, start + SLICE_LENGTH);
      if (await new Promise((written) => parser.write(slice, written))) break reading;
      yield taken();
    }
  }
  parser.end();
  const error = await ended;
  if (error) throw unparsable(path, error, rowsBefore);
  yield taken();
}

/** The rows of the start of a text, of which the last may be cut. Null if its quotes do not add up. */
export function sampleRows(text: string, dialect: Dialect, whole: boolean): TableRow[] | null {
  const plain = dialect.padded || text === '' ? null : splitRows(text.replace(/\n$/, ''), dialect);
  if (plain) return plain;
  try {
    const rows = parse(text, { ...optionsOf(dialect), skip_records_with_error: !whole });
    return new StrayQuoteFinder(dialect).find(rows)?.isSure ? null : rows;
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}

function optionsOf({ separator, quotes, padded }: Dialect): Options {
  return {
    // No CR is left in the text, so it splits nothing.
    delimiter: separator ?? '\r',
    record_delimiter: '\n',
    quote: quotes ? '"' : null,
    ltrim: padded,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: MAX_ROW_LENGTH,
  };
}

function unparsable(path: string, error: unknown, rowsBefore: number): unknown {
  if (!(error instanceof CsvError)) return error;
  const row = `row ${rowsBefore + Number(error.records)}`;
  if (error.code === 'CSV_QUOTE_NOT_CLOSED')
    return new BadFile(path, `a quote in ${row} is never closed. ${HOW_TO_FIX}`);
  if (error.code === 'CSV_MAX_RECORD_SIZE')
    return new BadFile(
      path,
      `${row} is longer than ${MAX_ROW_LENGTH} characters: is a quote open?`,
    );
  return new BadFile(path, error.message);
}
