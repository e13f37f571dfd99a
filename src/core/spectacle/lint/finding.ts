import type { Diagnostic, Findings } from '../../diagnostics/diagnostic.ts';

/** A fix, said so that it can be made in a spec or in the YAML that the spec comes from. */
export type Edit = { readonly label: string } & (
  | { readonly is: 'replace'; readonly old: string; readonly text: string }
  | { readonly is: 'remove' }
  | { readonly is: 'define'; readonly name: string; readonly body: string }
  | { readonly is: 'tag'; readonly name: 'Requires' | 'BuildArch'; readonly value: string }
  /** Sets one of the main package's switches, which only a YAML has. */
  | { readonly is: 'switch'; readonly key: string; readonly value: 'yes' | 'no' }
);

/** What a check reports, at a line of the spec. */
export type Finding = Diagnostic<Edit>;
export type Report = Findings<Edit>;

export const replacing = (old: string, text: string, label = `Write ${text}`): Edit => ({
  is: 'replace',
  label,
  old,
  text,
});

export const REMOVAL: Edit = { is: 'remove', label: 'Remove the line' };

/** A longer line is not one that a person wrote, and gets no fix. */
export const MAX_FIXED_LENGTH = 1000;

const MAX_QUOTED = 80;

/** The user's text, short enough for a message. */
export const quoted = (text: string): string =>
  `“${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}”`;
