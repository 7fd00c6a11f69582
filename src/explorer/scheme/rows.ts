import { enclosingPlaces, isGroup } from '../ipc/codes.js';
import { ROOT, type Entry, type Mark, type Scheme } from './load-scheme.js';

export interface Tally {
  created: number;
  deleted: number;
}

export interface Row extends Entry {
  readonly depth: number;
  readonly position: number;
  readonly siblings: number;
  /** Undefined where nothing is below it. */
  readonly isOpen: boolean | undefined;
  /** Open, with nothing valid below it. */
  readonly isEmpty: boolean;
  readonly mark: Mark | undefined;
  readonly below: Tally | undefined;
}

export interface Outline extends Scheme {
  readonly isOpen: (code: string) => boolean;
  readonly onlyChanges: boolean;
}

/** The lines of the tree that are in sight, from top to bottom. */
export function rowsOf({ branches, marks, isOpen, onlyChanges }: Outline): Row[] {
  const children = new Map<string, Entry[]>();
  const parents = new Map<string, string>();
  for (const entry of [...branches.values()].flat()) {
    parents.set(entry.code, entry.parent);
    if (!children.get(entry.parent)?.push(entry)) children.set(entry.parent, [entry]);
  }
  const tallies = new Map<string, Tally>();
  for (const [code, { isNew }] of marks) {
    const above = new Set(enclosingPlaces(code));
    for (let up = parents.get(code); up; up = parents.get(up)) above.add(up);
    for (const place of above) {
      const tally = tallies.get(place) ?? { created: 0, deleted: 0 };
      tally[isNew ? 'created' : 'deleted']++;
      tallies.set(place, tally);
    }
  }

  const shownBelow = (code: string): Entry[] =>
    (children.get(code) ?? []).filter(
      (it) => !onlyChanges || marks.has(it.code) || tallies.has(it.code),
    );
  const rowsBelow = (parent: string, depth: number): Row[] =>
    shownBelow(parent).flatMap((entry, index, { length }) => {
      const { code } = entry;
      const hasChildren = shownBelow(code).length > 0;
      const open = isGroup(code) && !hasChildren ? undefined : isOpen(code);
      const row = {
        ...entry,
        depth,
        position: index + 1,
        siblings: length,
        isOpen: open,
        isEmpty: !!open && branches.has(code) && !hasChildren,
        mark: marks.get(code),
        below: tallies.get(code),
      };
      return open ? [row, ...rowsBelow(code, depth + 1)] : [row];
    });
  return rowsBelow(ROOT, 1);
}
