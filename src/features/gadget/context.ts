import { createContext } from '@lit/context';
import type { GadgetServices } from './services.ts';

export const gadgetContext = createContext<GadgetServices>(Symbol('gadget'));
