import { isBuilderIni } from '../../core/spectacle/lint/kind.ts';
import type { FileOpener } from '../define.ts';
import type { DeviceContext } from './context.ts';
import { links } from './links.ts';

export const fileOpeners: FileOpener<DeviceContext>[] = [
  {
    rank: 4,
    accepts: (name, start) => name.endsWith('.ini') && !isBuilderIni(start),
    async open(files, { iniFiles, navigation }) {
      const [owner = 'usb-moded'] = (await iniFiles.open(files, 'usb-moded')).owners;
      const page = links.iniFiles(owner);
      if (navigation.top !== page) navigation.push(page);
    },
  },
];
