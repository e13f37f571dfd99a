import type { PickedFile } from '../platform/files.ts';
import { decodeIni } from '../sailfish/lint.ts';
import { errorMessage } from '../text/format.ts';
import { MAX_FILE_SIZE } from '../text/limits.ts';

/** The texts of those that can be read, and a sentence for each of the rest. */
export async function readIniFiles(
  picked: readonly PickedFile[],
): Promise<{ files: { path: string; text: string }[]; problems: string[] }> {
  const files = [];
  const problems = picked.length > 0 ? [] : ['There is no .ini file in it.'];
  for (const { path, file } of picked) {
    try {
      const bytes = await file.slice(0, MAX_FILE_SIZE + 1).arrayBuffer();
      files.push({ path, text: decodeIni(new Uint8Array(bytes)) });
    } catch (error) {
      problems.push(`${path} was not opened. ${errorMessage(error)}`);
    }
  }
  return { files, problems };
}
