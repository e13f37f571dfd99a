/** The console's pages, as hashes. */
export const links = {
  console: '#/console',
  setup: '#/console/setup',
  logs: '#/console/logs',
  help: '#/console/help',
  /** Manages the device of the tab that is active. */
  device: '#/device',
} as const;

export function isConsoleHash(hash = ''): boolean {
  return hash.startsWith(links.console);
}
