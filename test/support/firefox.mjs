import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer-core';

const COMMANDS = ['firefox-esr', 'firefox'];
const MAC_FIREFOX = '/Applications/Firefox.app/Contents/MacOS/firefox';

export const FIREFOX = [
  process.env.FIREFOX_PATH,
  ...COMMANDS.flatMap((command) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command)),
  ),
  MAC_FIREFOX,
].find((path) => path && existsSync(path));

/** Firefox calls home by itself. These add to Puppeteer's own, which stop updates and reports. */
const QUIET = {
  'app.normandy.enabled': false,
  'browser.newtab.preload': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.topsites.contile.enabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.url': '',
  'media.peerconnection.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.dns.native_https_query': false,
  'network.dns.native-is-localhost': true,
  'network.http.http3.enable': false,
  'network.trr.mode': 5,
  'security.OCSP.enabled': 0,
  'toolkit.telemetry.enabled': false,
};

/** Whatever is left goes to this proxy, with no way around it. Loopback is never proxied. */
const through = (port) => ({
  'network.proxy.type': 1,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.proxy.socks5_remote_dns': true,
  ...Object.fromEntries(
    ['http', 'ssl', 'socks'].flatMap((kind) => [
      [`network.proxy.${kind}`, '127.0.0.1'],
      [`network.proxy.${kind}_port`, port],
    ]),
  ),
});

/** A Firefox with a new profile, which can reach nothing but loopback. It saves into `downloads`. */
export async function startFirefox(downloads, preferences = {}) {
  const deadProxy = createServer((socket) => socket.destroy()).unref();
  await once(deadProxy.listen(0, '127.0.0.1'), 'listening');
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: FIREFOX,
    timeout: 120_000,
    env: { ...process.env, MOZ_CRASHREPORTER_DISABLE: '1' },
    extraPrefsFirefox: {
      ...QUIET,
      ...through(deadProxy.address().port),
      // An open panel would take the next click or key.
      'browser.download.alwaysOpenPanel': false,
      'browser.download.panel.shown': true,
      'browser.download.dir': downloads,
      'browser.download.folderList': 2,
      'dom.ipc.processPrelaunch.enabled': false,
      'ui.prefersReducedMotion': 1,
      ...preferences,
    },
  });
}
