import type {
  ClassificationLevel,
  EntryType,
  EventType,
  FileKind,
  NoteKind,
  Rank,
  Status,
} from '../generated/operations.js';

export type Tone = 'good' | 'bad' | 'warn' | 'info' | 'plain';

export const STATUSES: Record<Status, { name: string; tone: Tone }> = {
  VALID: { name: 'Valid', tone: 'good' },
  DELETED: { name: 'Deleted', tone: 'bad' },
  NOT_YET_VALID: { name: 'Not yet valid', tone: 'info' },
  UNKNOWN: { name: 'Status unknown', tone: 'warn' },
};

export const EVENTS: Record<EventType, { name: string; tone: Tone }> = {
  SYMBOL_CREATED: { name: 'Created', tone: 'good' },
  DELETED: { name: 'Deleted', tone: 'bad' },
  TRANSFERRED: { name: 'Transferred', tone: 'info' },
  SCOPE_CHANGED: { name: 'Scope changed', tone: 'warn' },
  TITLE_CHANGED: { name: 'Title changed', tone: 'plain' },
  NOTE_CHANGED: { name: 'Note changed', tone: 'plain' },
  PARENT_CHANGED: { name: 'Parent changed', tone: 'plain' },
  LEVEL_CHANGED: { name: 'Level changed', tone: 'plain' },
  ENTRY_TYPE_CHANGED: { name: 'Entry type changed', tone: 'plain' },
  CORE_PREDECESSOR_CHANGED: { name: 'Core predecessor changed', tone: 'plain' },
};

export const RANKS: Record<Rank, string> = {
  SECTION: 'Section',
  CLASS: 'Class',
  SUBCLASS: 'Subclass',
  MAIN_GROUP: 'Main group',
  SUBGROUP: 'Subgroup',
};

export const LEVELS: Record<ClassificationLevel, { letter: string; name: string }> = {
  PRE_REFORM: { letter: 'P', name: 'Before the reform' },
  COMMON: { letter: 'C', name: 'Core and advanced' },
  ADVANCED: { letter: 'A', name: 'Advanced' },
  CORE_ONLY: { letter: 'O', name: 'Core only' },
  SUBCLASS: { letter: 'S', name: 'Subclass' },
};

export const ENTRY_TYPES: Record<EntryType, string> = {
  CLASSIFICATION: 'Classification',
  INDEXING: 'Indexing',
  DOUBLE_PURPOSE: 'Classification and indexing',
};

export const NOTE_KINDS: Record<NoteKind, string> = {
  NOTE: 'Note',
  GUIDANCE_HEADING: 'Guidance heading',
  SUBSECTION: 'Subsection',
  INDEX: 'Index',
};

export const FILE_KINDS: Record<FileKind, string> = {
  VALIDITY: 'validity file',
  CONCORDANCE: 'concordance list',
  SCHEME: 'scheme',
  TITLE_LIST: 'title list',
  VALID_SYMBOLS: 'valid symbols',
  INVENTORY: 'inventory',
  COMPILATION: 'compilation',
};

export const NO_TITLE = 'No title in the loaded files';

export function number(count: number): string {
  return count.toLocaleString('en');
}

/** "1 group", "1,204 groups". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${number(count)} ${count === 1 ? noun : plural}`;
}
