import { setImmediate } from 'node:timers/promises';
import { isWithin } from '../../events/authority/publication.js';
import { facetsOf, identityOf, type Facets } from '../../events/authority/row.js';
import {
  blocksAfter,
  mayBeWithin,
  rowOf,
  textOf,
  writerOf,
  type Block,
  type Line,
} from './blocks.js';
import { withExactKinds } from './kinds.js';
import { listed, type Listed } from './lookup.js';
import type { Tables } from './tables.js';

export interface Filter {
  readonly office: string;
  /** An empty code asks for the entries that have none. For a letter alone, see `kindsMeant`. */
  readonly kinds?: readonly string[];
  readonly exceptions?: readonly string[];
  readonly hasException?: boolean;
  /** Days. Both ends count. */
  readonly from?: string;
  readonly to?: string;
}

const LONGEST_TURN_MS = 5;

function matches(filter: Filter, { kind, date, exception }: Facets): boolean {
  return (
    (!filter.kinds || filter.kinds.includes(kind)) &&
    takesException(filter, exception) &&
    isWithin(date, filter.from, filter.to)
  );
}

/** The matching lines after an identity, in the order of ST.37: a list, often empty, for each block. */
export function* scan(tables: Tables, asked: Filter, after = ''): Generator<Line[], void> {
  const filter = withExactKinds(tables, asked);
  const shared = sharedStart(filter.from, filter.to);
  for (const block of blocksAfter(tables, filter.office, after, filter)) {
    const text = mayMatch(block, filter) ? textOf(tables, block) : '';
    if (text === '' || !text.includes(shared)) yield [];
    else
      yield text
        .split('\n')
        .filter((line) => matches(filter, facetsOf(line)) && (!after || identityOf(line) > after));
  }
}

/** A narrow filter may pass over millions of rows, so this lets other work run meanwhile. */
export async function pageOf(
  tables: Tables,
  filter: Filter,
  first: number,
  after?: string,
  total = Infinity,
): Promise<{ publications: Listed[]; hasNextPage: boolean }> {
  const found: Line[] = [];
  let turnEnds = performance.now() + LONGEST_TURN_MS;
  for (const lines of scan(tables, filter, after)) {
    if (found.push(...lines) > first || found.length >= total) break;
    if (performance.now() < turnEnds) continue;
    await setImmediate();
    turnEnds = performance.now() + LONGEST_TURN_MS;
  }
  return {
    publications: found
      .slice(0, first)
      .map((line) => listed(filter.office, rowOf(line), writerOf(line))),
    hasNextPage: found.length > first,
  };
}

function takesException({ exceptions, hasException }: Filter, code: string): boolean {
  return (!exceptions || exceptions.includes(code)) && hasException !== (code === '');
}

function mayMatch(block: Block, filter: Filter): boolean {
  const { kinds, from, to } = filter;
  return (
    mayBeWithin(block, from, to) &&
    (!kinds || block.kinds.split(',').some((kind) => kinds.includes(kind))) &&
    block.exceptions.split(',').some((code) => takesException(filter, code))
  );
}

/** Text that every row within the dates holds: searching for it is far quicker than parsing rows. */
function sharedStart(from = '', to = ''): string {
  const length = [10, 7, 4].find((end) => from.slice(0, end) === to.slice(0, end)) ?? 0;
  return `,${from.slice(0, length)}`;
}
