// Ports that come and go at a test's word.
import { vi } from 'vitest';
import { Watched } from '../../src/platform/watched.ts';

export const ADDRESS = { route: 'serial', vendorId: 0x1d6b, productId: 0x0104 };
export const bytesOf = (text) => new TextEncoder().encode(text);
export const textOf = (bytes) => new TextDecoder().decode(bytes);

/** `give(text)` is the device's output, and `give()` its end. `written` is what it was sent. */
function scriptedLink() {
  const queue = [];
  let wake;
  const link = {
    written: '',
    give(text) {
      queue.push(typeof text === 'string' ? bytesOf(text) : text);
      wake?.();
    },
    read: vi.fn(async () => {
      while (queue.length === 0) await new Promise((resolve) => (wake = resolve));
      return queue.shift();
    }),
    write: vi.fn(async (bytes, onSent) => {
      link.written += textOf(bytes);
      onSent?.(bytes.length);
    }),
    close: vi.fn(async () => link.give()),
  };
  return link;
}

export function scriptedSource() {
  const ports = new Watched([]);
  return {
    list: async () => ports.value,
    onChange: (listener) => ports.subscribe(listener),
    plug(address = ADDRESS) {
      const port = {
        address,
        name: 'Scripted',
        open: vi.fn(async () => (port.link = scriptedLink())),
      };
      ports.set([...ports.value, port]);
      return port;
    },
    unplug(port) {
      ports.set(ports.value.filter((other) => other !== port));
      port.link?.give();
    },
  };
}
