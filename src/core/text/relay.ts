// What the page and the launcher's relay agree on.

/**
 * Relative to the app. A GET lists the targets as JSON, and the path plus a service's name is that
 * service's WebSocket.
 */
export const RELAY_PATH = 'relay/';
export const TOKEN_PARAMETER = 'token';
/** The WebSocket's close code where the target could not be reached. The reason says why. */
export const TARGET_UNREACHABLE = 4502;

export const RELAY_SERVICES = ['usbip', 'ssh'] as const;
export type RelayService = (typeof RELAY_SERVICES)[number];
