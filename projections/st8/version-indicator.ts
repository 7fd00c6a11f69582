import type { Day } from '../../events/day.js';
import { REFORM } from '../../events/version.js';
import { isExact } from '../symbol-event.js';
import type { SymbolRecord } from '../symbol-record.js';

export interface VersionIndicator {
  readonly version: Day;
  /** False where the loaded files do not show when the symbol was created. */
  readonly exact: boolean;
}

/** The version in which the symbol was created or last changed scope. Anything older counts as 2006.01. */
export function versionIndicator(record: SymbolRecord, at: Day): VersionIndicator {
  const last = record.events.findLast(
    ({ type, date }) => date <= at && (type === 'SymbolCreated' || type === 'ScopeChanged'),
  );
  if (last && (last.date > REFORM || at < REFORM))
    return { version: last.date, exact: isExact(last) };
  return {
    version: at < REFORM ? at : REFORM,
    exact: at >= REFORM && record.status(REFORM) === 'VALID',
  };
}
