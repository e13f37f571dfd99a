/**
 * Has the browser ask before the page is closed or reloaded, at any time that `wouldLose` is true.
 * The question's words are the browser's, and it asks only in a page that the user has touched.
 */
export function askBeforeLeaving(
  window: Pick<Window, 'addEventListener'>,
  wouldLose: () => boolean,
): void {
  const ask = (event: Event): void => {
    if (wouldLose()) event.preventDefault();
  };
  window.addEventListener('beforeunload', ask);
}
