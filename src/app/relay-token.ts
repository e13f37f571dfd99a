import * as v from 'valibot';
import type { Preferences } from '../platform/preferences.ts';
import type { Watchable } from '../platform/watched.ts';
import { TOKEN_PARAMETER } from '../core/text/relay.ts';

/**
 * Moves the launcher's token from the address into storage. It is then not shared along with a
 * link, and a restarted launcher's new token reaches the tabs that are open already.
 */
export function takeRelayToken(
  { location, history }: Window,
  preferences: Preferences,
): Watchable<string> {
  const token = preferences.define('relayToken', v.string(), '');
  const url = new URL(location.href);
  const given = url.searchParams.get(TOKEN_PARAMETER);
  if (given) {
    token.set(given);
    url.searchParams.delete(TOKEN_PARAMETER);
    history.replaceState(history.state, '', url);
  }
  return token;
}
