import { authoritySlotKey, type AuthorityFile } from '../../events/authority/authority-events.js';
import { Damaged, type Tables } from './tables.js';

/** In the order of loading, replaced ones too. */
export function loadedFiles(tables: Tables, office?: string, after = 0): AuthorityFile[] {
  return tables
    .all<{ file: string }>(
      'SELECT file FROM files WHERE serial > @after AND (@office IS NULL OR office = @office) ORDER BY serial',
      { after, office: office ?? null },
    )
    .map(parsed);
}

export function loadedFile(tables: Tables, serial: number): AuthorityFile {
  return parsed(tables.get('SELECT file FROM files WHERE serial = ?', serial));
}

export function lastSerial(tables: Tables): number {
  return (
    tables.get<{ serial: number | null }>('SELECT max(serial) AS serial FROM files')?.serial ?? 0
  );
}

export function loadedOffices(tables: Tables): string[] {
  return tables
    .all<{ office: string }>('SELECT DISTINCT office FROM files ORDER BY office')
    .map(({ office }) => office);
}

/** Those that no other has replaced, by date of production. */
export function standing(files: readonly AuthorityFile[]): AuthorityFile[] {
  return [...new Map(files.map((file) => [authoritySlotKey(file), file])).values()].sort(
    (a, b) => a.producedOn.localeCompare(b.producedOn) || a.serial - b.serial,
  );
}

/** Each code as the newest definition that has it describes it. */
export function describedCodes(
  files: readonly AuthorityFile[],
  list: 'exceptionCodes' | 'kindCodes',
): Map<string, string> {
  const described = standing(files).flatMap((file) => file.definition?.[list] ?? []);
  return new Map(described.map(({ code, description }) => [code, description]));
}

function parsed(stored: { file: string } | undefined): AuthorityFile {
  try {
    return JSON.parse(stored?.file ?? '') as AuthorityFile;
  } catch {
    throw new Damaged('the record of a file is unreadable');
  }
}
