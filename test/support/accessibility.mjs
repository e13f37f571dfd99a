import axe from 'axe-core';

/** axe cannot judge contrast over a gradient, so the wallpaper becomes one of its glows, flat. */
export async function violations(page, glow = 1) {
  await page.evaluate(`window.axe || (() => { ${axe.source} })(); 0`);
  return page.evaluate(async (number) => {
    document.querySelector('.wallpaper')?.remove();
    document.body.style.background = `var(--glow-${number})`;
    const results = await window.axe.run();
    return results.violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 120)} ${node.any[0]?.message ?? ''}`),
    );
  }, glow);
}

/** The start of the first element that sticks out of a page, unless it scrolls or fades there. */
export function overflow(stackPage) {
  return stackPage.locator('> :last-child').evaluate((content) => {
    const edge = content.getBoundingClientRect().right + 1;
    const sticksOut = (element) =>
      element.getBoundingClientRect().right > edge &&
      !element.closest('.scrolls-sideways, .fades > *');
    return [...content.querySelectorAll('*')].find(sticksOut)?.outerHTML.slice(0, 100);
  });
}
