import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The licence of every package that one of the bundled files belongs to. */
export function licencesOf(bundledFiles: readonly string[]): string {
  const folders = new Set(bundledFiles.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  // dagre's own build has graphlib inside it, where the bundler cannot see it.
  if (folders.has('node_modules/@dagrejs/dagre')) folders.add('node_modules/@dagrejs/graphlib');
  return [...folders]
    .sort()
    .map(licenceIn)
    .join(`\n\n${'-'.repeat(80)}\n\n`);
}

function licenceIn(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  const { name, version } = JSON.parse(read('package.json')) as { name: string; version: string };
  const file = readdirSync(folder).find((it) => /^licen[cs]e/i.test(it));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to go with it.`);
  return `${name} ${version}\n\n${read(file).trim()}`;
}
