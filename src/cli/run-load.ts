import type { Day } from '../../events/day.js';
import { Failure } from '../../events/failure.js';
import { identify } from '../formats/identify.js';
import { inputFiles } from '../formats/input/input-files.js';
import { loadReleases } from '../load/load-releases.js';
import { readFiles, type ReleaseFile } from '../load/read-files.js';
import { openStore } from '../store/open-store.js';
import { printReleaseReport } from './load-report.js';
import { systemClock } from './read-graph.js';
import { printJson, printNote } from './terminal.js';

export interface LoadFlags {
  readonly store: string;
  readonly version?: Day;
  readonly replace?: boolean;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

interface Skipped {
  readonly path: string;
  readonly reason: string;
}

/** Reads and checks every file before it opens the store, loads them, and prints the report. */
export async function runLoad(paths: readonly string[], flags: LoadFlags): Promise<void> {
  const { releaseFiles, skipped } = await sortFiles(paths);
  for (const { path, reason } of skipped) printNote(`skipped ${path}: ${reason}`);
  if (releaseFiles.length === 0) {
    throw new Failure('NOTHING_TO_LOAD', `There is nothing to load in ${paths.join(', ')}.`);
  }
  const submissions = await readFiles(releaseFiles, flags.version, ({ path }) => {
    if (process.stderr.isTTY) printNote(`reading ${path}`);
  });

  const dryRun = flags.dryRun ?? false;
  const store = await openStore(flags.store, { create: !dryRun });
  try {
    const releases = await loadReleases(store, submissions, { ...flags, clock: systemClock });
    if (flags.json) printJson({ dryRun, releases, skipped });
    else for (const release of releases) printReleaseReport(release, dryRun);
  } finally {
    await store.close();
  }
}

async function sortFiles(
  paths: readonly string[],
): Promise<{ releaseFiles: ReleaseFile[]; skipped: Skipped[] }> {
  const releaseFiles: ReleaseFile[] = [];
  const skipped: Skipped[] = [];
  for await (const file of inputFiles(paths)) {
    const identity = await identify(file);
    if (identity.format) releaseFiles.push({ file, format: identity.format });
    else if (identity.skip) skipped.push({ path: file.path, reason: identity.skip });
    else throw new Failure('BAD_FILE', identity.problem);
  }
  return { releaseFiles, skipped };
}
