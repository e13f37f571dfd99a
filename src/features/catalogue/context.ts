import { createContext } from '@lit/context';
import type { CatalogueServices } from './services.ts';

export const catalogueContext = createContext<CatalogueServices>(Symbol('catalogue'));
