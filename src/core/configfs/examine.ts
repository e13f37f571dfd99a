// Reads a file's text into a gadget and its diagnostics.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { atLines, checkGadget } from './check.ts';
import type { GadgetDiagnostic } from './checks/diagnostic.ts';
import { readGadgetFile } from './file/read.ts';
import { FileError } from '../text/file-error.ts';
import { writeGadgetFile } from './file/write.ts';
import type { Gadget } from './gadget.ts';
import { isScheme, readScheme } from './scheme/read.ts';

export interface Examined {
  /** Absent if the text is not a gadget file. The only diagnostic then says why. */
  readonly gadget: Gadget | undefined;
  /** The diagnostics at their paths and with their fixes, for a form. */
  readonly atPaths: readonly GadgetDiagnostic[];
  /** The same diagnostics at the lines of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

export function examine(text: string): Examined {
  try {
    const { gadget, lines } = readGadgetFile(text);
    const atPaths = checkGadget(gadget);
    return { gadget, atPaths, diagnostics: atLines(atPaths, lines) };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const { line, message } = error;
    return {
      gadget: undefined,
      atPaths: [],
      diagnostics: [{ severity: 'error', code: 'unreadable', line, message }],
    };
  }
}

export interface Opened {
  /** A gadget file. A libusbgx scheme becomes one, with what it could not carry over as comments. */
  readonly text: string;
  readonly wasScheme: boolean;
  readonly leftOut: readonly string[];
}

/** Throws a `FileError` for a scheme that cannot be read. */
export function openGadget(text: string): Opened {
  if (!isScheme(text)) return { text, wasScheme: false, leftOut: [] };
  const { gadget, leftOut } = readScheme(text);
  return { text: writeGadgetFile(withRemarks(gadget, leftOut)), wasScheme: true, leftOut };
}

/** Puts the remarks in a comment at the top of the gadget's file. */
export function withRemarks(gadget: Gadget, remarks: readonly string[]): Gadget {
  const comment = remarks
    .map((remark) => `# ${remark.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`)
    .join('\n');
  return comment ? { ...gadget, comments: new Map([['version', comment]]) } : gadget;
}
