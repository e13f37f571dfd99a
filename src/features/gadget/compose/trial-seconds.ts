/** How long the user may let a device wait for confirmation before it undoes a new gadget. */
export const TRIAL_SECONDS = [
  [15, '15 seconds'],
  [60, '1 minute'],
  [120, '2 minutes'],
  [300, '5 minutes'],
] as const;

export const DEFAULT_TRIAL_SECONDS = 120;
