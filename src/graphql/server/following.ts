import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '../../../events/failure.js';
import { follow, type Follower } from '../../log/follow.js';
import type { EventStore } from '../../store/port.js';
import type { Logger } from './logger.js';

export type Readiness =
  | { readonly status: 'ready' }
  | { readonly status: 'starting' | 'stale' | 'stopping'; readonly problem: string };

export interface Progress {
  readonly stream: string;
  readonly revision: number;
  /** Commits that the store was last seen to hold and that answers do not show yet. */
  readonly lag: number;
  /** Since the read model was last known to show all that the store holds. */
  readonly lagSeconds: number;
}

interface Watched {
  readonly follower: Follower;
  head: number;
  currentAt: number;
  hasCaughtUp: boolean;
  /** From following it, and from asking the store how far it is. */
  readonly problems: { following?: string; asking?: string };
}

const ASK_EVERY_MS = 1000;
const PATIENCE_MS = 5000;

/** Keeps the read models up with the log, and knows how far behind they are. */
export class Following {
  /** Resolves once each read model has caught up, or failed to. */
  readonly started: Promise<unknown>;
  private readonly watched: readonly Watched[];
  private readonly stopping = new AbortController();
  private readonly running: Promise<unknown>[] = [];
  private reported: string | undefined;

  constructor(
    private readonly store: EventStore,
    followers: readonly Follower[],
    private readonly logger: Logger,
  ) {
    const currentAt = performance.now();
    this.watched = followers.map((follower) => ({
      follower,
      head: follower.revision,
      currentAt,
      hasCaughtUp: false,
      problems: {},
    }));
    this.started = Promise.all(this.watched.map((it) => this.start(it)));
  }

  get readiness(): Readiness {
    const { problem } = this;
    if (problem) return { status: 'stale', problem };
    const behind = this.watched.find(({ hasCaughtUp }) => !hasCaughtUp);
    if (!behind) return { status: 'ready' };
    return { status: 'starting', problem: `Still reading ${behind.follower.stream}.` };
  }

  get progress(): Progress[] {
    return this.watched.map(({ follower: { stream, revision }, head, currentAt, problems }) => {
      const lag = Math.max(head - revision, 0);
      const isCurrent = lag === 0 && !problems.following && !problems.asking;
      const lagSeconds = isCurrent ? 0 : (performance.now() - currentAt) / 1000;
      return { stream, revision, lag, lagSeconds };
    });
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.running);
  }

  private get problem(): string | undefined {
    return this.watched.map(({ problems: it }) => it.following ?? it.asking).find(Boolean);
  }

  private start(watched: Watched): Promise<void> {
    const { follower } = watched;
    const { signal } = this.stopping;
    let shown = follower.revision;
    return new Promise((tried) => {
      const observer = {
        caughtUp: (): void => {
          const { stream, revision } = follower;
          if (revision !== shown) this.logger.info({ stream, revision }, 'A load is now served.');
          shown = revision;
          watched.hasCaughtUp = true;
          watched.currentAt = performance.now();
          this.note(watched, 'following', undefined);
          tried();
        },
        failed: (error: unknown): void => {
          this.note(watched, 'following', messageOf(error));
          tried();
        },
      };
      this.running.push(
        follow(this.store, follower, observer, signal),
        Promise.race([once(signal, 'abort'), this.keepAsking(watched, signal)]),
      );
    });
  }

  /** A subscription to a store that hangs looks like one to a store in which nothing happens. */
  private async keepAsking(watched: Watched, signal: AbortSignal): Promise<void> {
    const silence = `The store ${this.store.location} does not answer.`;
    while (await setTimeout(ASK_EVERY_MS, true, { signal }).catch(() => false)) {
      const late = globalThis.setTimeout(() => this.note(watched, 'asking', silence), PATIENCE_MS);
      late.unref();
      try {
        watched.head = await this.store.revision(watched.follower.stream);
        if (watched.head === watched.follower.revision) watched.currentAt = performance.now();
        this.note(watched, 'asking', undefined);
      } catch (error) {
        this.note(watched, 'asking', messageOf(error));
      } finally {
        clearTimeout(late);
      }
    }
  }

  private note(watched: Watched, from: keyof Watched['problems'], what: string | undefined): void {
    watched.problems[from] = what;
    const { problem } = this;
    if (problem === this.reported || this.stopping.signal.aborted) return;
    this.reported = problem;
    if (!problem) this.logger.info({}, 'The store is back, and answers are up to date.');
    else this.logger.warn({ problem }, 'Cannot follow the log. Answering from the last state.');
  }
}
