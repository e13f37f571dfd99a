// Which of the files that a user hands over are packaging, and their texts.
import { kindOf } from '../../core/spectacle/lint/kind.ts';
import { MAX_FILE_SIZE, overLimit } from '../../core/text/limits.ts';
import { baseName, folderOf } from '../../core/text/path.ts';
import { decodeSource } from '../../core/text/source-file.ts';
import type { TextFile } from '../../core/text/text-format.ts';
import type { OfferedFile } from './offered-file.ts';
import type { ProjectFile } from './project.ts';

const PACKAGING_NAME = /\.(ya?ml|spec|changes|ini)$|^series\.conf$/i;
/** What an editor or a download adds to a name: `.txt`, ` (1)`, or a stray space. */
const ADDITION = /(?: ?\(\d{1,3}\))?(?:\.txt)?$/i;
const HIDDEN = /(^|\/)(\.|node_modules\/)|\.backup\//;

export const ARCHIVE_NAME = /\.(zip|tar(\.\w+)?|tgz|tbz2?|txz|7z|rar|rpm)$/i;

function properName(name: string): string | undefined {
  const bare = name.trim().replace(ADDITION, '');
  return PACKAGING_NAME.test(bare) ? bare : undefined;
}

export function isPackagingPath(path: string): boolean {
  return properName(baseName(path)) !== undefined && !HIDDEN.test(path);
}

/** Whether to take a file from a folder: it is packaging, or something that packaging may refer to. */
export function isWantedName(name: string): boolean {
  return (
    properName(name) !== undefined ||
    ARCHIVE_NAME.test(name) ||
    /\.(files|desc|txt|in)$/i.test(name)
  );
}

export async function readText(file: OfferedFile): Promise<TextFile> {
  // A zip's file is unpacked whole, so its size is checked first.
  if (file.size > MAX_FILE_SIZE) throw new Error(overLimit('It'));
  return decodeSource(await file.read(file.size));
}

/** A file whose name does not tell its kind, such as `tide.spec.in`, is renamed by its content. */
export async function readProjectFile(file: OfferedFile): Promise<ProjectFile> {
  const [{ text, format }, name] = [await readText(file), baseName(file.path)];
  const kind = kindOf('', text);
  const byText = kind ? `${name.split('.', 1)[0] ?? ''}.${kind}` : name;
  return { path: folderOf(file.path) + (properName(name) ?? byText), text, saved: text, format };
}
