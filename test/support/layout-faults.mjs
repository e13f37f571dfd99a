// Measures what a page and the frame around it show. Each check returns one line for each fault.

/** Controls under 44 px either way. As in WCAG, a link within a sentence is exempt. */
export const smallTargets = (page) => page.evaluate(measure, 'smallTargets');

/** Text or controls that lie over each other, text that is cut off, and fields too narrow to use. */
export const collisions = (page) => page.evaluate(measure, 'collisions');

/** Headings that do not start near the left edge of what they head. For a wide screen. */
export const strayHeadings = (page) => page.evaluate(measure, 'strayHeadings');

/** Sets the browser's own font size, which media queries follow and a style sheet could not. */
export async function setTextSize(page, share) {
  const session = await page.context().newCDPSession(page);
  await session.send('Page.setFontSizes', {
    fontSizes: { standard: 16 * share },
  });
}

/** Runs in the page. */
function measure(check) {
  const CONTROLS = 'a[href], button, input, select, textarea, summary, [role=button], [role=tab]';
  /** These are meant to lie over the page, or lay out their own text. */
  const EXEMPT = '.overlays, [data-floating], .xterm, .cm-editor';
  const app = document.querySelector('laituri-app');

  const ancestors = (element) => (element ? [element, ...ancestors(element.parentElement)] : []);
  const isSeen = (element) =>
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) &&
    !element.closest(EXEMPT) &&
    !ancestors(element).some((each) => getComputedStyle(each).clipPath === 'inset(50%)');
  const describe = (element) => {
    const classed = element.closest('[class]');
    const text = element.getAttribute('aria-label') ?? element.textContent;
    const words = text.trim().replace(/\s+/g, ' ').slice(0, 30);
    return `.${classed?.classList[0]} ${element.localName} “${words}”`;
  };
  const targetOf = (control) =>
    control.matches('[type=checkbox], [type=radio], [type=file]')
      ? (control.labels[0] ?? control)
      : control;
  const controls = [...new Set([...app.querySelectorAll(CONTROLS)].map(targetOf))].filter(isSeen);

  function isInSentence(control) {
    const isInline = (element) => getComputedStyle(element).display === 'inline';
    if (!isInline(control)) return false;
    const block = ancestors(control).find((each) => !isInline(each));
    return block.textContent.trim() !== control.textContent.trim();
  }

  /** What is left of a box inside the ancestors that clip it. Pages scroll, so they cut nothing. */
  function clipped(box, element) {
    const left = { left: box.left, right: box.right, top: box.top, bottom: box.bottom };
    for (const each of ancestors(element)) {
      if (each.matches('.page')) break;
      const { overflowY, contain } = getComputedStyle(each);
      if (overflowY === 'visible' && contain !== 'strict') continue;
      const edge = each.getBoundingClientRect();
      const wasWhole = left.top >= box.top && left.bottom - left.top >= box.bottom - box.top;
      for (const side of ['left', 'top']) left[side] = Math.max(left[side], edge[side]);
      for (const side of ['right', 'bottom']) left[side] = Math.min(left[side], edge[side]);
      const height = left.bottom - left.top;
      if (wasWhole && !/auto|scroll/.test(overflowY))
        left.isCut ||= height > 1 && height < box.bottom - box.top - 1;
    }
    return left;
  }

  /** The ink of each line. A font's own box is taller, and overlaps that of a line set close. */
  function textBoxes() {
    const boxes = [];
    const walker = document.createTreeWalker(app, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { currentNode: node } = walker;
      if (!node.data.trim() || !isSeen(node.parentElement)) continue;
      const range = new Range();
      range.selectNode(node);
      for (const { left, right, top, bottom, height } of range.getClientRects()) {
        const ink = { left, right, top: top + height / 4, bottom: bottom - height / 4 };
        boxes.push({ element: node.parentElement, ...clipped(ink, node.parentElement) });
      }
    }
    return boxes;
  }

  const layerOf = (element) =>
    ancestors(element).find(
      (each) => each.matches('.page') || /sticky|fixed/.test(getComputedStyle(each).position),
    );
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;

  const checks = {
    smallTargets: () =>
      controls.flatMap((control) => {
        const { width, height } = control.getBoundingClientRect();
        if (Math.min(width, height) > 43.5 || isInSentence(control)) return [];
        return `${describe(control)} is ${Math.round(width)} by ${Math.round(height)}`;
      }),

    strayHeadings: () =>
      [...app.querySelectorAll('silica-header h1, .section-header')]
        .filter(isSeen)
        .flatMap((heading) => {
          const range = new Range();
          range.selectNodeContents(heading);
          const holder = heading.closest('silica-header') ?? heading;
          const margin = parseFloat(getComputedStyle(holder).paddingLeft);
          const gap =
            range.getBoundingClientRect().left - holder.getBoundingClientRect().left - margin;
          return gap > 1 ? `${describe(heading)} starts ${Math.round(gap)} px in` : [];
        }),

    collisions() {
      const texts = textBoxes();
      const controlBoxes = controls
        .filter((control) => getComputedStyle(control).display !== 'inline')
        .map((element) => ({
          element,
          ...clipped(element.getBoundingClientRect(), element.parentElement),
        }));
      const boxes = [...texts, ...controlBoxes].map((box) => ({
        ...box,
        layer: layerOf(box.element),
      }));
      // A description may lie over the control that it describes.
      const belongsTo = ({ element }, { element: other }) =>
        other.contains(element) || other.getAttribute('aria-describedby') === (element.id || false);
      const areApart = (a, b) => !belongsTo(a, b) && !belongsTo(b, a);
      return [
        ...texts.filter(({ isCut }) => isCut).map(({ element }) => `${describe(element)} is cut`),
        ...controls
          .filter((each) => each.matches('input, select, textarea') && each.offsetWidth < 44)
          .map((field) => `${describe(field)} is ${field.offsetWidth} px wide`),
        ...boxes.flatMap((a, at) =>
          boxes
            .slice(at + 1)
            .filter((b) => a.layer === b.layer && overlap(a, b) && areApart(a, b))
            .map((b) => `${describe(a.element)} overlaps ${describe(b.element)}`),
        ),
      ];
    },
  };
  return [...new Set(checks[check]())];
}
