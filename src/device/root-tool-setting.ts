import { ROOT_TOOLS, type RootTool } from '../shell/wire.ts';

/** Which of a device's ways to root the user has chosen. It is passed over where a device lacks it. */
export const ROOT_TOOL_SETTING = {
  name: 'device.rootTool',
  revive: (stored: unknown): RootTool | undefined => ROOT_TOOLS.find((tool) => tool === stored),
};
