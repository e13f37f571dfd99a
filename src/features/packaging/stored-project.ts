import { fieldsOf } from '../../core/text/json.ts';
import { isEncoded } from '../../core/text/source-file.ts';
import type { Project } from './project.ts';

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isFlag: Check = (value) => typeof value === 'boolean';
const isTexts: Check = (value) => Array.isArray(value) && value.every(isText);

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

const isFile: Check = (value) => {
  const { path, text, saved } = fieldsOf(value);
  return isText(path) && isText(text) && optional(isText)(saved) && isEncoded(value);
};

export const PROJECT_FIELDS: Readonly<Record<keyof Project, Check>> = {
  id: isText,
  changedAt: Number.isFinite,
  yaml: optional(isFile),
  spec: optional(isFile),
  changes: optional(isFile),
  series: optional(isText),
  sourcePrefix: optional(isText),
  isModern: optional(isFlag),
  isForHarbour: optional(isFlag),
  remarks: optional(isTexts),
  baseYaml: optional(isText),
  discardedEdits: optional(isTexts),
  folder: optional((value) => isText(fieldsOf(value).name)),
};

/** Fields that a later release has added are no fault, and stay in it. */
export function isProject(stored: unknown): stored is Project {
  const fields = fieldsOf(stored);
  return Object.entries(PROJECT_FIELDS).every(([name, check]) => check(fields[name]));
}

export function reviveProject(stored: unknown): Project | undefined {
  return isProject(stored) ? stored : undefined;
}
