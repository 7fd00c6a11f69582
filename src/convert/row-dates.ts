import type { Day } from '../../events/day.js';
import { quoted } from '../../events/failure.js';
import { BadFile } from '../formats/input/bad-file.js';
import { readCellDate, type DateOrder } from '../formats/tables/cell-date.js';
import type { Row } from '../formats/tables/delimited.js';
import { columnIndex, type Table } from '../formats/tables/table-reader.js';
import { remembering } from './remembering.js';

/** The day from which a row is converted, or why it has none. */
export type RowDate = Day | { readonly problem: string };

export interface DatedRows {
  readonly rows: readonly Row[];
  /** One for each row. Left out where rows have no dates of their own. */
  readonly dates?: readonly RowDate[];
}

/** How many rows may wait for a date that shows whether the day or the month comes first. */
const MOST_HELD_ROWS = 100_000;
const HOW_TO_SETTLE = 'Pass --date-order dmy (day first) or --date-order mdy (month first)';

export async function* undatedRows(table: Table): AsyncIterable<DatedRows> {
  for await (const rows of table.batches) yield { rows };
}

/** The rows with the dates of a column. The order of day and month is never guessed. */
export function datedByColumn(
  table: Table,
  name: string,
  order?: DateOrder,
): AsyncIterable<DatedRows> {
  return dated(table, columnIndex(table, name), order);
}

async function* dated(table: Table, column: number, given?: DateOrder): AsyncIterable<DatedRows> {
  const readingsOf = remembering(readCellDate, 100_000);
  let shown: { order: DateOrder; by: string } | undefined;
  let ambiguous: string | undefined;
  let held: Row[][] = [];
  let heldRows = 0;

  const dateOf = (row: Row): RowDate => {
    const cell = row[column] ?? '';
    const day = readingsOf(cell)[given ?? shown?.order ?? 'dmy'];
    if (day) return day;
    return {
      problem: cell.trim() === '' ? 'The row has no date' : `${quoted(cell)} is not a date`,
    };
  };
  const study = (row: Row): void => {
    const cell = row[column] ?? '';
    const { dmy, mdy } = readingsOf(cell);
    if (dmy === mdy) return;
    if (dmy && mdy) {
      ambiguous ??= cell;
      return;
    }
    const order = dmy ? 'dmy' : 'mdy';
    shown ??= { order, by: cell };
    if (shown.order === order) return;
    throw new BadFile(
      table.path,
      `the dates ${quoted(shown.by)} and ${quoted(cell)} disagree on whether the day comes first. ${HOW_TO_SETTLE}`,
    );
  };

  for await (const rows of table.batches) {
    if (!given) rows.forEach(study);
    held.push(rows);
    if (ambiguous !== undefined && !shown) {
      if ((heldRows += rows.length) > MOST_HELD_ROWS) break;
      continue;
    }
    for (const batch of held) yield { rows: batch, dates: batch.map(dateOf) };
    held = [];
  }
  if (ambiguous !== undefined && !shown) {
    throw new BadFile(
      table.path,
      `day and month cannot be told apart in dates such as ${quoted(ambiguous)}. ${HOW_TO_SETTLE}`,
    );
  }
}
