import * as v from 'valibot';
import { EncodedSchema } from '../../core/text/source-file.ts';
import type { Schema } from '../../platform/schema.ts';
import type { Project } from './project.ts';

const FILE_FIELDS = {
  path: v.string(),
  text: v.string(),
  saved: v.optional(v.string()),
  ...EncodedSchema.entries,
};

/** A project as a backup holds it: without its folder, whose handle is of no use elsewhere. */
export const PortableProjectSchema = v.object({
  id: v.string(),
  changedAt: v.pipe(v.number(), v.finite()),
  yaml: v.optional(v.object(FILE_FIELDS)),
  spec: v.optional(v.object(FILE_FIELDS)),
  changes: v.optional(v.object(FILE_FIELDS)),
  series: v.optional(v.string()),
  sourcePrefix: v.optional(v.string()),
  isModern: v.optional(v.boolean()),
  isForHarbour: v.optional(v.boolean()),
  remarks: v.optional(v.array(v.string())),
  baseYaml: v.optional(v.string()),
  discardedEdits: v.optional(v.array(v.string())),
});

const CheckedSchema = v.object({
  ...PortableProjectSchema.entries,
  folder: v.optional(v.object({ name: v.string() })),
});

/**
 * Checks a stored project without copying it. That keeps its folder's handle, any fields that a later
 * release has added, and the identity of its objects, by which `analyse` caches.
 */
export const StoredProjectSchema: Schema<Project> = v.custom<Project>((stored) =>
  v.is(CheckedSchema, stored),
);
