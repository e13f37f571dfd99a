export { type DeviceContext, deviceContext } from './context.ts';
export { type Device, NeedsRoot } from './device.ts';
export { deviceFeature } from './feature.ts';
export { impossible, type Job, type Plan, type Step, type StepTools } from './job.ts';
export type { Read, Reading } from './reading.ts';
export { answerOf } from './ui/answer.ts';
export { DeviceController } from './ui/controller.ts';
export type { DeviceGate } from './ui/gate.ts';
export type { DeviceQuestion } from './ui/question.ts';
