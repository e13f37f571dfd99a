import type { Diagnostic, DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { quoted } from '../../text/truncate.ts';

/**
 * A fix, described so that it can be applied either in a spec or in the YAML that the spec comes
 * from.
 */
export type SpecFix = { readonly label: string } & (
  | { readonly is: 'replace'; readonly old: string; readonly text: string }
  | { readonly is: 'remove' }
  | { readonly is: 'define'; readonly name: string; readonly body: string }
  | { readonly is: 'tag'; readonly name: 'Requires' | 'BuildArch'; readonly value: string }
  /** Sets one of the main package's switches, which only a YAML has. */
  | { readonly is: 'switch'; readonly key: string; readonly value: 'yes' | 'no' }
);

/** What a check reports, at a line of the spec. */
export type SpecDiagnostic = Diagnostic<SpecFix>;
export type SpecCollector = DiagnosticCollector<SpecDiagnostic>;

export const replacing = (old: string, text: string, label = `Write ${text}`): SpecFix => ({
  is: 'replace',
  label,
  old,
  text,
});

export const REMOVAL: SpecFix = { is: 'remove', label: 'Remove the line' };

/** A longer line is not one that a person wrote, and gets no fix. */
export const MAX_FIXED_LENGTH = 1000;

const MAX_QUOTED = 80;

/** The user's text, short enough for a message. */
export const quotedSpec = (text: string): string => quoted(text, MAX_QUOTED);
