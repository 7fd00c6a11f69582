import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { available } from './shared-data.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];

const executablePath =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

/** Use as `describe.skipIf(!hasBrowser)`. */
export const hasBrowser = available(!!executablePath, 'Chromium, on PATH or in CHROMIUM_PATH');

export const launchBrowser = () => chromium.launch({ executablePath, args: FLAGS });
