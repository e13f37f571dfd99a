import { micromark } from 'micromark';
import {
  gfmAutolinkLiteral,
  gfmAutolinkLiteralHtml,
} from 'micromark-extension-gfm-autolink-literal';
import { gfmStrikethrough, gfmStrikethroughHtml } from 'micromark-extension-gfm-strikethrough';
import { gfmTable, gfmTableHtml } from 'micromark-extension-gfm-table';

onmessage = ({ data }: MessageEvent<string>) => {
  postMessage(
    micromark(data, {
      // READMEs lay out their screenshots in HTML. The page sanitises the result.
      allowDangerousHtml: true,
      extensions: [gfmTable(), gfmStrikethrough(), gfmAutolinkLiteral()],
      htmlExtensions: [gfmTableHtml(), gfmStrikethroughHtml(), gfmAutolinkLiteralHtml()],
    }),
  );
};
