import { createContext } from '@lit/context';
import type { Frame } from '../../ui/silica/frame.ts';
import type { FeatureHost } from '../define.ts';

export interface PackagingFeature {
  readonly frame: Frame;
  readonly host: FeatureHost;
}

export const packagingContext = createContext<PackagingFeature>(Symbol('packaging'));
