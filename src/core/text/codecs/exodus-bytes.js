// The library's own declarations pull in Node's, which would let pure code and pages use Node's
// globals unnoticed. The compiler reads the .d.ts beside this file instead.
export { fromBase64, toBase64 } from '@exodus/bytes/base64.js';
export { fromHex, toHex } from '@exodus/bytes/hex.js';
