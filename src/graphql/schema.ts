import { builder } from './builder.js';
import './types/amendment.js';
import './types/conversion.js';
import './types/date.js';
import './types/note.js';
import './types/release.js';
import './types/release-load.js';
import './types/search.js';
import './types/symbol.js';
import './types/symbol-event.js';
import './types/symbol-event-types.js';
import './types/symbol-hierarchy.js';
import './types/symbol-titles.js';
import './types/transfer.js';

export const schema = builder.toSchema();
