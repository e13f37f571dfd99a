/** Resolves once what has been rendered is on the screen, so never while the page is hidden. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
