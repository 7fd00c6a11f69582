import { setTimeout } from 'node:timers/promises';
import { destination, pino, type Logger } from 'pino';

/** If nothing reads the log, lines beyond this are dropped: the server neither waits nor grows. */
const MAX_UNWRITTEN_BYTES = 16 * 1024 * 1024;
/** A write for each line would wake a thread for each request, so lines are written in batches. */
const BATCH_BYTES = 12 * 1024;
const FLUSH_MS = 100;
const CLOSE_TIMEOUT_MS = 1000;

export interface ServerLog {
  readonly logger: Logger;
  /** Writes what is left, as far as anything reads it. Later lines are dropped. */
  close(): Promise<void>;
}

/** The server's log: JSON lines on stderr. After a crash, pino writes what is left of it. */
export function serverLog(level: string): ServerLog {
  const stream = destination({
    fd: process.stderr.fd,
    sync: false,
    minLength: BATCH_BYTES,
    periodicFlush: FLUSH_MS,
    maxLength: MAX_UNWRITTEN_BYTES,
  });
  const ended = new Promise<void>((resolve) => {
    stream.once('close', resolve);
    stream.once('error', () => resolve());
  });
  const logger = pino(
    { level, base: null, timestamp: isoTime(), formatters: { level: (level) => ({ level }) } },
    stream,
  );
  return {
    logger,
    async close() {
      logger.level = 'silent';
      // At exit, pino would try for ever to write to a reader that has gone or does not read.
      stream.flushSync = () => undefined;
      stream.end();
      await Promise.race([ended, setTimeout(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    },
  };
}

/** As pino's `isoTime`, but the lines of one millisecond share the text. */
function isoTime(): () => string {
  let last = 0;
  let text = '';
  return () => {
    const now = Date.now();
    if (now !== last) text = `,"time":"${new Date((last = now)).toISOString()}"`;
    return text;
  };
}
