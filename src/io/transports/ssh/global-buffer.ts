import { Buffer } from 'buffer/index.js';

// Parts of the SSH library use Node's Buffer without importing it.
Object.assign(globalThis, { Buffer });
