import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const SHARED = resolve(import.meta.dirname, '../../../shared');

/** Whether a test that needs something from outside the repository can run. CI allows no skipping. */
export function available(present, what) {
  if (!present && process.env.REQUIRE_ALL_TESTS) throw new Error(`These tests need ${what}.`);
  return present;
}

/** Use as `describe.skipIf(!hasSharedData)`. */
export const hasSharedData = available(existsSync(join(SHARED, 'data')), `${SHARED}/data`);

export const shared = (path) => join(SHARED, path);
