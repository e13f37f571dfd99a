import { createContext } from '@lit/context';
import type { PackagingServices } from './services.ts';

export const packagingContext = createContext<PackagingServices>(Symbol('packaging'));
