// Other features may use the tags of these two.
import './ui/gate.ts';
import './ui/question.ts';

export { type DeviceContext, deviceContext } from './context.ts';
export { type Device, NeedsRoot } from './device.ts';
export { impossible, type Job, type Plan, type Step } from './job.ts';
export type { Reading } from './reading.ts';
export { answerOf } from './ui/answer.ts';
export { DeviceController } from './ui/controller.ts';
