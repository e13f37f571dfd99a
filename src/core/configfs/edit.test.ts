import { expect, it } from 'vitest';
import { functionOwner, movePath, removeConfiguration, setValues } from './edit.ts';
import { readGadgetFile } from './file/read.ts';

const { gadget } = readGadgetFile(`os_desc: { use: 1, config: configs/c.2 }
configurations: { c.1: , c.2: }
functions:
  uvc.0:
    streaming/mjpeg/m/a/wWidth: 320
    streaming/mjpeg/m/b/wWidth: 640
    streaming/mjpeg/m/a/wHeight: 200
    streaming/header/h/m: streaming/mjpeg/m`);
const owner = functionOwner(gadget.functions[0]);
const pathsAfter = (edit) => [...edit(gadget).functions[0].values].map((entry) => entry.join('='));

it('keeps a frame, and its place, when its last value is cleared', () => {
  expect(
    pathsAfter(
      setValues(owner, {
        'streaming/mjpeg/m/a/wWidth': undefined,
        'streaming/mjpeg/m/a/wHeight': undefined,
      }),
    ),
  ).toEqual([
    'streaming/mjpeg/m/a=',
    'streaming/mjpeg/m/b/wWidth=640',
    'streaming/header/h/m=streaming/mjpeg/m',
  ]);
});

it('removes the links to a folder with it', () => {
  expect(pathsAfter(setValues(owner, { 'streaming/mjpeg/m': undefined }))).toEqual([
    'streaming/header/h=',
  ]);
  expect([...removeConfiguration('c.2')(gadget).values]).toEqual([['os_desc/use', '1']]);
});

it('moves the links to a folder with it', () => {
  expect(pathsAfter(movePath(owner, 'streaming/mjpeg/m', 'streaming/mjpeg/n')).slice(2)).toEqual([
    'streaming/mjpeg/n/a/wHeight=200',
    'streaming/header/h/m=streaming/mjpeg/n',
  ]);
});
