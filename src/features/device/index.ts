export type { Device } from './device.ts';
export { impossible, type Job, NeedsRoot, type Plan, type Step, type StepTools } from './job.ts';
export { isDeviceHash } from './links.ts';
export type { Read, Reading } from './reading.ts';
export type { DeviceContext } from './ui/context.ts';
export { answerOf } from './ui/parts.ts';
export {
  deviceBanner,
  type DeviceFeature,
  deviceRoutes,
  loadDevice,
  openIniFiles,
  startDevice,
} from './ui/routes.ts';

export const loadDeviceBackup = (): Promise<typeof import('./backup-parts.ts')> =>
  import('./backup-parts.ts');
