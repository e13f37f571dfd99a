// Drives a <code-editor> through Playwright.

/** The editor with this label, inside `scope`: a page or a locator. */
export function editorIn(scope, label) {
  const box = scope.getByRole('textbox', { name: label, exact: true });
  const { keyboard } = box.page();
  return {
    box,
    /** The whole text. The page itself holds only the lines that are in view. */
    text: () => box.evaluate((content) => content.closest('code-editor').text),
    /** Replaces the whole text, as pasting over it does. */
    async fill(text) {
      await box.press('Control+a');
      await (text ? keyboard.insertText(text) : keyboard.press('Delete'));
    },
    /** Types key by key, so completion and indentation take part. */
    async typeAtEnd(text) {
      await box.press('Control+End');
      await keyboard.type(text);
    },
  };
}
