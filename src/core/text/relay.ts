// What the page and the launcher's relay agree on.

/** Below the app. It lists the targets as JSON, and a service's name after it is a WebSocket. */
export const RELAY_PATH = 'relay/';
export const TOKEN_PARAMETER = 'token';
/** The WebSocket's close code where the target could not be reached. The reason says why. */
export const TARGET_UNREACHABLE = 4502;

export const RELAY_SERVICES = ['usbip', 'ssh'] as const;
export type RelayService = (typeof RELAY_SERVICES)[number];
