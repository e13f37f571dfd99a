import type { GadgetDiagnostic } from './diagnostic.ts';

export type Finding = GadgetDiagnostic & { readonly place: string };
