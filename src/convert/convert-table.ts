import type { Day } from '../../events/day.js';
import { listPieces, readSymbolList } from '../../events/symbol-list.js';
import type { Outcome } from '../../projections/conversion.js';
import { GapTally } from '../../projections/gap-tally.js';
import type { SymbolGraph } from '../../projections/symbol-graph.js';
import type { Row } from '../formats/tables/delimited.js';
import { filledWidth } from '../formats/tables/layout.js';
import type { Table } from '../formats/tables/table-reader.js';
import { distinctNames, tableWriter, type TableFormat } from '../formats/tables/table-writer.js';
import { ADDED_COLUMNS, Answers, type AnswerOptions, type Question } from './answers.js';
import { remembering } from './remembering.js';
import type { DatedRows } from './row-dates.js';

export interface TableConversionOptions extends AnswerOptions {
  /** For rows without dates of their own. */
  readonly from?: Day;
  readonly format: TableFormat;
}

/** What a conversion has met so far. */
export class Tally {
  rows = 0;
  rowsWritten = 0;
  /** Rows with an empty cell, a symbol without a target, or no date where they should have one. */
  unresolvedRows = 0;
  emptyCells = 0;
  undatedRows = 0;
  /** Of symbols. Empty cells are not among them. */
  readonly outcomes: Record<Outcome, number> = {
    UNCHANGED: 0,
    MOVED: 0,
    SPLIT: 0,
    NO_MATCH: 0,
    UNKNOWN_SYMBOL: 0,
    MALFORMED: 0,
  };
  readonly gaps = new GapTally();
}

const MOST_SPELLINGS = 200_000;
/** One batch of rows can grow a thousandfold, through long lists and wide splits. */
const PIECE_LENGTH = 64 * 1024;

/** The table as text, with a row for each target of each symbol, and at least one for each row. */
export async function* convertTable(
  graph: SymbolGraph,
  table: Table,
  batches: AsyncIterable<DatedRows>,
  options: TableConversionOptions,
  tally: Tally,
): AsyncIterable<string> {
  const width = table.columns.length;
  const own = table.columns.map((name) =>
    (ADDED_COLUMNS as readonly string[]).includes(name)
      ? (distinctNames([name], [...ADDED_COLUMNS, ...table.columns])[0] ?? name)
      : name,
  );
  const writer = tableWriter(options.format, [...own, ...ADDED_COLUMNS]);
  const answers = new Answers(graph, options, writer, width);
  const questionsIn = cellReader(answers);
  const empty = [answers.refusal('', 'The cell is empty.')];

  let text = writer.header;
  for await (const { rows, dates } of batches) {
    for (const [index, given] of rows.entries()) {
      const row = given.length === width ? given : fitted(given, table);
      const cell = row[table.symbolColumn] ?? '';
      let questions = isShifted(given, table)
        ? [
            answers.refusal(
              cell,
              `The row has ${filledWidth(given)} cells, and the header ${width}.`,
            ),
          ]
        : questionsIn(cell);
      if (questions.length === 0) questions = empty;

      const date = dates?.[index] ?? options.from ?? null;
      const isDay = date === null || typeof date === 'string';
      const doubt = isDay
        ? undefined
        : `${date.problem}, so the symbol is taken in its latest scope.`;
      const start = writer.cells(row);
      let resolved = isDay;
      for (const question of questions) {
        const { outcome, targets, verdict } = question.answer(isDay ? date : null, doubt);
        for (const target of targets) text += start + question.inputCell + target + verdict.cells;
        if (questions === empty) tally.emptyCells++;
        else tally.outcomes[outcome]++;
        tally.rowsWritten += targets.length;
        tally.gaps.add(verdict.gaps);
        resolved &&= outcome === 'UNCHANGED' || outcome === 'MOVED' || outcome === 'SPLIT';
      }
      tally.rows++;
      if (!isDay) tally.undatedRows++;
      if (!resolved) tally.unresolvedRows++;
      if (text.length < PIECE_LENGTH) continue;
      yield text;
      text = '';
    }
  }
  yield text;
}

/** Reads the symbols of a cell, each once. */
function cellReader(answers: Answers): (cell: string) => readonly Question[] {
  const read = remembering(
    (piece) => readSymbolList(piece).map((item) => answers.question(item)),
    MOST_SPELLINGS,
  );
  return (cell) => {
    const pieces = listPieces(cell);
    if (pieces.length === 1) return read(cell);
    const questions = new Map<string, Question>();
    for (const piece of pieces) {
      for (const question of read(piece)) {
        if (!questions.has(question.key)) questions.set(question.key, question);
      }
    }
    return [...questions.values()];
  };
}

/** A short row is filled up, and what a long one has too much joins its last cell. */
function fitted(row: Row, { columns, separator }: Table): Row {
  const cells = columns.map((_, index) => row[index] ?? '');
  const last = columns.length - 1;
  if (filledWidth(row) > columns.length)
    cells[last] = row.slice(last, filledWidth(row)).join(separator);
  return cells;
}

/**
 * Too many cells come from a separator that was not quoted. Among symbols at the end of a row that is
 * just a list, but elsewhere no one can tell which cell belongs to which column.
 */
function isShifted(row: Row, { columns, symbolColumn }: Table): boolean {
  return (
    row.length > columns.length &&
    filledWidth(row) > columns.length &&
    symbolColumn < columns.length - 1
  );
}
