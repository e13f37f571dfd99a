import { Preferences } from '../../src/platform/preferences.ts';

/** A localStorage for Node, which has none. `room` is in characters. */
export function webStorage(values = {}) {
  const texts = new Map(Object.entries(values).map(([name, text]) => [`laituri.${name}`, text]));
  const storage = {
    texts,
    room: Infinity,
    getItem: (key) => texts.get(key) ?? null,
    removeItem: (key) => void texts.delete(key),
    setItem(key, text) {
      const size = [...new Map([...texts, [key, text]])].flat().join('').length;
      if (size > storage.room) throw new DOMException('', 'QuotaExceededError');
      texts.set(key, text);
    },
    parsed: (name) => JSON.parse(texts.get(`laituri.${name}`) ?? 'null'),
  };
  return storage;
}

/** One tab's view of it. It hears of other tabs' writes only when `hear` is called. */
export function tabOn(localStorage) {
  const events = new EventTarget();
  const host = { localStorage, addEventListener: events.addEventListener.bind(events) };
  return Object.assign(new Preferences(host), {
    hear: () => events.dispatchEvent(new Event('storage')),
  });
}
