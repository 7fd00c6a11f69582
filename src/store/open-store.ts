import type { EventStore } from './port.js';
import { SqliteStore } from './sqlite-store.js';

export interface OpenOptions {
  /** Whether to make a store that does not exist. Commands that only read leave none behind. */
  readonly create: boolean;
}

export function openStore(location: string, { create }: OpenOptions): Promise<EventStore> {
  return Promise.resolve().then(() => new SqliteStore(location, create));
}
