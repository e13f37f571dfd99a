import type { Diagnostic, DiagnosticCollector, ModelFix } from '../../diagnostics/diagnostic.ts';
import type { Gadget } from '../gadget.ts';

export type GadgetFix = ModelFix<Gadget>;
/** Its `path` is one of the gadget's `places`. */
export type GadgetDiagnostic = Diagnostic<GadgetFix, 'path'>;
export type GadgetCollector = DiagnosticCollector<GadgetDiagnostic>;
