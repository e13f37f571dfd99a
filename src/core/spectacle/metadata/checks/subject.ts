/** @deprecated Import `MetadataDiagnostic` from checker.ts. */
export type { MetadataDiagnostic as MetadataFinding } from './checker.ts';
