import { counted } from '../../../events/vocabulary/counted.js';
import { BadUsage } from '../../../events/vocabulary/failure.js';
import { subclassOf } from '../../../events/vocabulary/symbol.js';
import { gapsBetween, type Span } from '../../../projections/concordance/gaps.js';
import type { SymbolGraph } from '../../../projections/graph/symbol-graph.js';
import type { Pieces } from '../../files/output-file.js';
import { distinctNames } from '../../tables/row.js';
import { tableFile, type Cell, type TableOutput } from '../../tables/table-writer.js';
import type { EntryTerm } from '../entries/entry.js';
import { someOf } from '../entries/selection.js';
import { ResolvedList, type ListScope, type ResolvedRow } from '../review/resolved-list.js';
import { coverageWarnings, requireForward } from '../review/review.js';
import { validAtStart } from '../review/row-findings.js';
import { originColumnOf, originMark, type UserList } from '../user-list.js';
import { additionsByRow } from './additions.js';
import { notationOf, writeInNotation } from './notation.js';

export interface UpdateSettings extends ListScope {
  /** Removes the terms that name nothing valid any more. Old documents keep such symbols. */
  readonly dropDeleted?: boolean;
}

export interface UpdatedList {
  /** The list's own, and `origin` and `partial` once a row has been added. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  readonly added: number;
  readonly addedPartial: number;
  /** How many terms were removed. */
  readonly dropped: number;
  readonly gaps: readonly Span[];
  readonly warnings: readonly string[];
}

/** The list again, with a new row after each entry for what has moved out of it. */
export async function updateList(
  graph: SymbolGraph,
  list: UserList,
  settings: UpdateSettings,
): Promise<UpdatedList> {
  requireForward(settings);
  const [entryColumn = 0, ...others] = list.entryColumns;
  if (others.length > 0)
    throw new BadUsage('A list is updated in one column at a time. Name one with --column.');
  const resolved = new ResolvedList(graph, list, settings);
  const notation = notationOf(list.rows.flatMap(({ entry }) => entry.terms));
  const additions = await additionsByRow(resolved, notation.hasClasses);
  const all = [...additions.values()].flat();
  const knownOrigin = originColumnOf(list.rows.map(({ cells }) => cells));
  const originColumn = knownOrigin ?? list.columns.length;
  const missing =
    all.length > 0 ? ['origin', 'partial'].slice(list.columns.length - originColumn) : [];
  const columns = [...list.columns, ...distinctNames(missing, list.columns)];
  const version = graph.calendar.inForce(settings.to) ?? settings.to;

  const rows: Cell[][] = [];
  let dropped = 0;
  for (const resolvedRow of resolved.rows) {
    const { row } = resolvedRow;
    const cellsWith = (text: string): Cell[] =>
      columns.map((_, column) => (column === entryColumn ? text : (row.cells[column] ?? '')));
    const kept = settings.dropDeleted
      ? withoutDeleted(resolvedRow)
      : { text: row.text, dropped: 0 };
    dropped += kept.dropped;
    if (kept.dropped === 0) rows.push(cellsWith(row.cells[entryColumn] ?? ''));
    else if (kept.text !== '') rows.push(cellsWith(kept.text));
    for (const { symbol, isPlace, partial, origin } of additions.get(row) ?? []) {
      const cells = cellsWith(writeInNotation(symbol, isPlace, notation));
      cells.splice(originColumn, 2, originMark(version, origin.term.text), partial);
      rows.push(cells);
    }
  }
  return {
    columns,
    rows,
    added: all.length,
    addedPartial: all.filter(({ partial }) => partial).length,
    dropped,
    gaps: gapsBetween(graph, settings.from, settings.to, 'ADVANCED'),
    warnings: [...untouchedWarnings(resolved.rows), ...coverageWarnings(resolved)],
  };
}

/** The file of an updated list: CSV and TSV keep the separator, the title and the lack of a header. */
export function updatedListFile(list: UserList, updated: UpdatedList, output: TableOutput): Pieces {
  const { columns, rows } = updated;
  if (output.format !== 'csv' && output.format !== 'tsv') return tableFile(output, columns, rows);
  const keepsSeparator = !output.excel && /^[ -~]$/.test(list.separator ?? '');
  const separator = keepsSeparator ? (list.separator ?? undefined) : undefined;
  const title = list.titleRows.map((cells) =>
    columns.map((_, column) =>
      column < columns.length - 1 ? (cells[column] ?? '') : cells.slice(column).join(' ').trim(),
    ),
  );
  return tableFile(
    { ...output, separator, inputSeparator: list.separator, header: false },
    columns,
    [...title, ...(list.hasHeader ? [columns] : []), ...rows],
  );
}

/** Clauses without a deleted term stay as written, and so do conditions and what cannot be read. */
function withoutDeleted({ row, terms, window }: ResolvedRow): { text: string; dropped: number } {
  const deleted = new Set(
    validAtStart(terms, window)
      .filter(({ validity }) => validity.status(window.to).kind === 'DELETED')
      .map(({ term }) => term),
  );
  if (deleted.size === 0) return { text: row.text, dropped: 0 };
  let dropped = 0;
  const clauses = row.entry.clauses.flatMap(({ text, terms: own, isOnlyTerms }) => {
    const kept = own.filter((term) => !deleted.has(term));
    if (kept.length === own.length || !isOnlyTerms) return withSubclass(text, own[0]);
    dropped += own.length - kept.length;
    return kept.map(standalone);
  });
  return { text: dropped > 0 ? clauses.join('; ') : row.text, dropped };
}

function standalone(term: EntryTerm): string {
  const exceptions = term.exceptions.map(standalone).join(', ');
  return withSubclass(term.text, term) + (exceptions && ` except ${exceptions}`);
}

/** `5/40` has its subclass from the term before it, which may have been removed. */
function withSubclass(text: string, first: EntryTerm | undefined): string {
  return first && /^\d+ *\//.test(text) ? `${subclassOf(first.selector.symbol)} ${text}` : text;
}

function untouchedWarnings(rows: readonly ResolvedRow[]): string[] {
  const warn = (isMeant: (row: ResolvedRow) => boolean, what: string): string[] => {
    const numbers = rows.filter(isMeant).map(({ row }) => String(row.number));
    if (numbers.length === 0) return [];
    return [
      `${counted(numbers.length, 'row has', 'rows have')} ${what}, left as written: ${someOf(numbers)}. See "list review".`,
    ];
  };
  return [
    ...warn(
      ({ row }) => row.entry.problems.some(({ kind }) => kind === 'UNREADABLE'),
      'text that cannot be read',
    ),
    ...warn(
      ({ terms, window }) => validAtStart(terms, window).length < terms.length,
      "a term that was not valid in the list's version",
    ),
    ...warn(
      ({ conditionParts, window }) =>
        conditionParts.some((part) => window.movedOut(part.map((it) => it.groups)).length > 0),
      'a condition from which subject matter has moved out',
    ),
  ];
}
