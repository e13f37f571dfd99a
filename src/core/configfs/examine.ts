// From a file's text to a gadget and all that is wrong with it.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { asDiagnostics, checkGadget } from './check.ts';
import type { Finding } from './checks/finding.ts';
import { readGadgetFile } from './file/read.ts';
import { FileError } from '../text/file-error.ts';
import { writeGadgetFile } from './file/write.ts';
import type { Gadget } from './gadget.ts';
import { isScheme, readScheme } from './scheme/read.ts';

export interface Examined {
  /** Absent if the text is no gadget file. The one diagnostic then says why. */
  readonly gadget: Gadget | undefined;
  readonly findings: readonly Finding[];
  readonly diagnostics: readonly Diagnostic[];
}

export function examine(text: string): Examined {
  try {
    const { gadget, lines } = readGadgetFile(text);
    const findings = checkGadget(gadget);
    return { gadget, findings, diagnostics: asDiagnostics(findings, lines) };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const { line, message } = error;
    return {
      gadget: undefined,
      findings: [],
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

/** Puts sentences at the top of the gadget's file. */
export function withRemarks(gadget: Gadget, remarks: readonly string[]): Gadget {
  const comment = remarks
    .map((remark) => `# ${remark.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`)
    .join('\n');
  return comment ? { ...gadget, comments: new Map([['version', comment]]) } : gadget;
}
