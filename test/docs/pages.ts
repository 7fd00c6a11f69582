import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

const names = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));

/** Each page of the manual, with its fenced blocks in order. */
export const PAGES = ['README.md', ...names.map((name) => `docs/${name}`)].map((path) => {
  const text = readFileSync(join(ROOT, path), 'utf8');
  const blocks = [...text.matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms)].map(([, language, code]) => ({
    language,
    code,
  }));
  return { path, text, blocks };
});

export const codeOf = ({ blocks }, language) =>
  blocks.filter((block) => block.language === language).map(({ code }) => code);
