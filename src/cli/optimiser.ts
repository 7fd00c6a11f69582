import { setFlagsFromString } from 'node:v8';

const SHORT_WORK_MS = 250;

/**
 * For work that is mostly over in a moment. V8 would compile its hot functions on another thread,
 * which slows this one down on shared cores and ends too late to help. Work that takes longer gets
 * the optimiser back when it next pauses.
 */
export async function withLateOptimiser<Result>(work: () => Promise<Result>): Promise<Result> {
  const resume = (): void => setFlagsFromString('--opt');
  setFlagsFromString('--no-opt');
  const timer = setTimeout(resume, SHORT_WORK_MS);
  try {
    return await work();
  } finally {
    clearTimeout(timer);
    resume();
  }
}
