import { setTimeout } from 'node:timers/promises';
import type { EventStore } from '../store/port.js';

/** A read model that is kept up with one stream of commits. */
export interface Follower {
  readonly stream: string;
  /** The revision of the last commit that it shows. */
  readonly revision: number;
  /** Applies every commit that is in the store now. */
  catchUp(): Promise<void>;
}

export interface FollowObserver {
  /** The follower shows all that the store held a moment ago. */
  caughtUp(): void;
  /** The store is away or unreadable. The follower keeps its state, and is tried again. */
  failed(error: unknown): void;
}

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 5000;

/** Keeps a read model up with the log until the signal aborts, across any loss of the store. */
export async function follow(
  store: EventStore,
  follower: Follower,
  observer: FollowObserver,
  signal: AbortSignal,
): Promise<void> {
  let pause = FIRST_RETRY_MS;
  while (!signal.aborted) {
    try {
      await follower.catchUp();
      observer.caughtUp();
      pause = FIRST_RETRY_MS;
      for await (const record of store.subscribe(follower.stream, follower.revision, signal)) {
        if (record.revision > follower.revision) await follower.catchUp();
        observer.caughtUp();
      }
    } catch (error) {
      if (!signal.aborted) observer.failed(error);
    }
    await setTimeout(pause, undefined, { signal }).catch(() => undefined);
    pause = Math.min(pause * 2, LONGEST_RETRY_MS);
  }
}
