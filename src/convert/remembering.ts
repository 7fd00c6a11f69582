/**
 * A function that remembers up to `limit` results, and then starts afresh. It runs for every cell,
 * where keeping a least-recently-used order would cost more than it saves.
 */
export function remembering<Result extends object>(
  compute: (text: string) => Result,
  limit: number,
): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    let result = known.get(text);
    if (result) return result;
    result = compute(text);
    if (known.size >= limit) known.clear();
    if (text.length <= LONGEST_KEY) known.set(text, result);
    return result;
  };
}

const LONGEST_KEY = 100;
