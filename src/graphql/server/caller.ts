import { randomUUID } from 'node:crypto';

/** Who asked for one operation, and what came of it. A transport ends it when the answer is sent or the client goes. */
export class Caller {
  operationName: string | undefined;
  kind: 'query' | 'subscription' | undefined;
  /** Of the first error. */
  code: string | undefined;
  readonly started = performance.now();
  private listeners: (() => void)[] | undefined = [];

  constructor(
    readonly client: string,
    readonly requestId: string = randomUUID(),
  ) {}

  onEnd(listener: () => void): void {
    if (this.listeners) this.listeners.push(listener);
    else listener();
  }

  end(): void {
    const { listeners = [] } = this;
    this.listeners = undefined;
    for (const listener of listeners) listener();
  }
}
