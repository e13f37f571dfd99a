import { createContext } from '@lit/context';
import type { Tester } from './tester.ts';

export const testerContext = createContext<Tester>(Symbol('gadget-tester'));
