import { allPages, ask } from '../api/client.js';
import {
  SchemeBranchDocument,
  SchemeChangesDocument,
  SchemeCodesDocument,
  SchemeEntriesDocument,
  SchemeGroupsDocument,
  type SchemeEntryFragment,
} from '../generated/operations.js';
import { compareCodes, enclosingPlaces, isWithin, SECTIONS } from '../ipc/codes.js';

/** The top of the tree, above the sections. */
export const ROOT = '';

export interface Entry {
  readonly code: string;
  readonly parent: string;
  readonly title: string | null;
  readonly dots: number | null;
  /** A subgroup whose parent no file gives. It hangs from its main group. */
  readonly unplaced: boolean;
}

export interface Mark {
  readonly isNew: boolean;
  readonly exact: boolean;
}

export type Marks = ReadonlyMap<string, Mark>;

interface Asking {
  readonly at: string | null;
  readonly lang: string;
  readonly marks: Marks;
  readonly signal: AbortSignal;
}

/** The places that a release created or deleted. */
export async function loadMarks(version: string, signal: AbortSignal): Promise<Marks> {
  const events = await allPages(
    async (after) =>
      (await ask(SchemeChangesDocument, { version, after }, signal)).release?.changes,
  );
  return new Map(
    events.map(({ symbol, type, exact }) => [
      symbol.code,
      { isNew: type === 'SYMBOL_CREATED', exact },
    ]),
  );
}

/**
 * What stands below a place, in IPC order: one tier, or for a subclass all its groups. With the valid
 * places come the marked ones, and those that no file names but that a symbol below them implies.
 */
export async function loadBranch(place: string, asking: Asking): Promise<Entry[]> {
  const { at, lang, marks, signal } = asking;
  const { valid, implied } = await validBelow(place, asking);
  const marked = [...marks.keys()].filter((code) => place === ROOT || isWithin(code, place));
  const isWanted = (code: string): boolean =>
    code.length > place.length &&
    (place.length === 4 || (enclosingPlaces(code).at(-1) ?? ROOT) === place);
  const known = new Map(valid.map((it) => [it.code, it]));
  const named = [...known.keys(), ...implied, ...marked].flatMap((code) => [
    ...enclosingPlaces(code),
    code,
  ]);
  const codes = [...new Set(named)].filter(isWanted).sort(compareCodes);

  const missing = codes.filter((code) => !known.has(code));
  if (missing.length > 0) {
    const { convert } = await ask(SchemeEntriesDocument, { codes: missing, at, lang }, signal);
    for (const { symbol } of convert) if (symbol) known.set(symbol.code, symbol);
  }
  const listed = new Set(codes);
  return codes.map((code) => {
    const { title = null, dots = null, parent = null } = known.get(code) ?? {};
    const enclosing = enclosingPlaces(code);
    return {
      code,
      title,
      dots,
      parent: parent && listed.has(parent.code) ? parent.code : (enclosing.at(-1) ?? ROOT),
      unplaced: enclosing.length === 4 && !parent,
    };
  });
}

async function validBelow(
  place: string,
  { at, lang, signal }: Asking,
): Promise<{ valid: SchemeEntryFragment[]; implied: string[] }> {
  if (place === ROOT) return { valid: [], implied: SECTIONS };
  if (place.length === 4) {
    const valid = await allPages(
      async (after) =>
        (await ask(SchemeGroupsDocument, { under: place, at, lang, after }, signal)).symbols,
    );
    return { valid, implied: [] };
  }
  const [{ symbol }, below] = await Promise.all([
    ask(SchemeBranchDocument, { code: place, at, lang }, signal),
    place.length === 3
      ? allPages(
          async (after) =>
            (await ask(SchemeCodesDocument, { under: place, at, after }, signal)).symbols,
        )
      : [],
  ]);
  return { valid: symbol?.children ?? [], implied: below.map(({ code }) => code) };
}
