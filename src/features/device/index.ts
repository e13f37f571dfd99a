export { type DeviceContext, deviceContext } from './context.ts';
export { type Device, NeedsRoot } from './device.ts';
export { impossible, type Job, type Plan, type Step } from './job.ts';
export type { Reading } from './reading.ts';
export { answerOf } from './ui/answer.ts';
export { DeviceController } from './ui/controller.ts';
/** @public Other features may use its tag, `<device-gate>`. */
export type { DeviceGate } from './ui/gate.ts';
/** @public Other features may use its tag, `<device-question>`. */
export type { DeviceQuestion } from './ui/question.ts';
