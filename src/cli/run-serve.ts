import { once } from 'node:events';
import { startServer } from '../graphql/server.js';
import { openStore } from '../store/open-store.js';
import { HOW_TO_LOAD, systemClock } from './read-graph.js';
import { print, printNote } from './terminal.js';

export interface ServeFlags {
  readonly store: string;
  readonly port: number;
  readonly host: string;
}

/** Serves until SIGINT or SIGTERM. */
export async function runServe({ store: location, port, host }: ServeFlags): Promise<void> {
  const store = await openStore(location, { create: true });
  try {
    const server = await startServer(store, { host, port, clock: systemClock, warn: printNote });
    const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    print(`Serving ${server.origin}/graphql`);
    if (server.releases.revision === 0) printNote(HOW_TO_LOAD);
    await stopped;
    await server.close();
  } finally {
    await store.close();
  }
}
