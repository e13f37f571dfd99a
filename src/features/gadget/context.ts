import { createContext } from '@lit/context';
import type { Frame } from '../../ui/silica/frame.ts';
import type { FeatureHost } from '../define.ts';

export interface GadgetFeature {
  readonly frame: Frame;
  readonly host: FeatureHost;
}

export const gadgetContext = createContext<GadgetFeature>(Symbol('gadget'));
