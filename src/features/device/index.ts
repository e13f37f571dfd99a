export { type DeviceContext, deviceContext } from './context.ts';
export type { Device } from './device.ts';
export { deviceFeature } from './feature.ts';
export { impossible, type Job, NeedsRoot, type Plan, type Step, type StepTools } from './job.ts';
export type { Read, Reading } from './reading.ts';
export { answerOf } from './ui/parts.ts';
