export const LOG_FORMATS = {
  text: { extension: 'log', type: 'text/plain' },
  timed: { extension: 'log', type: 'text/plain' },
  asciicast: { extension: 'cast', type: 'application/x-asciicast' },
} as const;

export type LogFormat = keyof typeof LOG_FORMATS;
