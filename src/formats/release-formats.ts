import { concordance } from './concordance.js';
import type { ReleaseFormat } from './release-format.js';
import { validity } from './validity.js';

export const RELEASE_FORMATS: readonly ReleaseFormat[] = [validity, concordance];
