/** Says whether it worked. Pages on plain http have no Clipboard API and use the old command. */
export async function copyText(host: Window, text: string): Promise<boolean> {
  try {
    await host.navigator.clipboard.writeText(text);
    return true;
  } catch {
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    host.document.addEventListener('copy', supply);
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else works there
    const copied = host.document.execCommand('copy');
    host.document.removeEventListener('copy', supply);
    return copied;
  }
}
