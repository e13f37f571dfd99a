/** The start of every module: `\0asm`, and version 1. */
const MAGIC = Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

/** What base64 makes of it after 0, 1 or 2 other bytes, less the letters that its neighbours share. */
const IN_BASE64 = [0, 1, 2].map((before) =>
  Buffer.concat([Buffer.alloc(before), MAGIC])
    .toString('base64')
    .slice(Math.ceil((before * 4) / 3), Math.floor(((before + MAGIC.length) * 4) / 3)),
);

const SIGNS = {
  'a .wasm file': (path) => /\.wasm(\.\w+)?$/i.test(path),
  'the magic bytes': (_, text) => text.includes(MAGIC.toString('latin1', 0, 4)),
  'the magic bytes in base64': (_, text) => IN_BASE64.some((form) => text.includes(form)),
  'the magic bytes in source': (_, text) =>
    /\\(0|x00|u0000)asm|0061736d01000000|\b0, ?97, ?115, ?109\b/i.test(text),
  'the WebAssembly API': (path, text) =>
    /\.([cm]?js|html|svg)$/.test(path) && /\bWebAssembly\b/.test(text),
};

/** The ways in which a file holds or uses WebAssembly. */
export function signsOfWebAssembly(path, bytes) {
  const text = bytes.toString('latin1');
  return Object.keys(SIGNS).filter((sign) => SIGNS[sign](path, text));
}
