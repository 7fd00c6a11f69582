import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll } from 'vitest';
import yazl from 'yazl';

const root = mkdtempSync(join(tmpdir(), 'ipc-history-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new folder, with the given files in it. It is removed after the test file. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(root, 't'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const scratchFile = (name, content) => join(scratchFolder({ [name]: content }), name);

/** A path at which there is no store yet. */
export const scratchStore = () => join(scratchFolder(), 'store.db');

export function zipOf(files) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}
