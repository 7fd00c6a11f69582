import type { RunFragment } from '../generated/operations.js';

/** Joins changed words that only a blank keeps apart, so that the old phrase is read and then the new. */
export function inPhrases(runs: readonly RunFragment[]): RunFragment[] {
  const phrases: RunFragment[] = [];
  let [removed, added] = ['', ''];
  const endPhrase = (): void => {
    if (removed) phrases.push({ change: 'REMOVED', text: removed });
    if (added) phrases.push({ change: 'ADDED', text: added });
    [removed, added] = ['', ''];
  };
  for (const [index, run] of runs.entries()) {
    const isBridge = run.text === ' ' && removed && added && index < runs.length - 1;
    if (run.change === 'KEPT' && !isBridge) {
      endPhrase();
      phrases.push(run);
      continue;
    }
    if (run.change !== 'ADDED') removed += run.text;
    if (run.change !== 'REMOVED') added += run.text;
  }
  endPhrase();
  return phrases;
}
