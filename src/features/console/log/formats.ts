export const LOG_FORMATS = {
  text: { label: 'Text', extension: 'log', type: 'text/plain' },
  timed: { label: 'Text with times', extension: 'log', type: 'text/plain' },
  asciicast: { label: 'asciicast', extension: 'cast', type: 'application/x-asciicast' },
} as const;

export type LogFormat = keyof typeof LOG_FORMATS;
