/** Resolves with whether it worked. Pages on plain http have no Clipboard API and use the old command. */
export async function copyText(host: Window, text: string): Promise<boolean> {
  try {
    await host.navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    host.document.addEventListener('copy', fill);
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else works there
    const copied = host.document.execCommand('copy');
    host.document.removeEventListener('copy', fill);
    return copied;
  }
}
