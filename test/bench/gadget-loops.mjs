// These run in the page. Each only keeps reads in flight and counts them, and gives MB a second.

export async function bareWebUsbRate({ seconds, inFlight, bytes }) {
  const [device] = await navigator.usb.getDevices();
  await device.open();
  await device.claimInterface(0);
  const { endpoints } = device.configuration.interfaces[0].alternate;
  const { endpointNumber } = endpoints.find(({ direction }) => direction === 'in');
  const start = performance.now();
  let total = 0;
  const lane = async () => {
    while (performance.now() - start < seconds * 1000) {
      const { data } = await device.transferIn(endpointNumber, bytes);
      total += data.byteLength;
    }
  };
  await Promise.all(Array.from({ length: inFlight }, lane));
  const rate = total / 1000 / (performance.now() - start);
  await device.close();
  return rate;
}

/** USB/IP has no `transferIn`, so this speaks to the launcher's relay, and does not even copy a reply. */
export async function bareUsbipRate({ seconds, inFlight, bytes, token }) {
  const HEAD_BYTES = 48;
  const socket = new WebSocket(`ws://${location.host}/relay/usbip?token=${token}`);
  socket.binaryType = 'arraybuffer';
  let [received, wanted, wake, fail] = [0, 0, () => {}, () => {}];
  socket.onclose = () => fail(new Error('The USB/IP server ended the connection.'));
  socket.onmessage = ({ data }) => (received += data.byteLength) >= wanted && wake();
  const receive = (count) =>
    new Promise((resolve, reject) => {
      [wake, fail] = [resolve, reject];
      if ((wanted += count) <= received) resolve();
    });
  let sequence = 0;
  const submit = (isIn, endpoint, length, setup = []) => {
    const head = new DataView(new ArrayBuffer(HEAD_BYTES));
    [1, ++sequence, 0, isIn, endpoint, 0, length].forEach((word, at) =>
      head.setUint32(4 * at, word),
    );
    setup.forEach((byte, at) => head.setUint8(40 + at, byte));
    socket.send(head);
  };
  await new Promise((resolve) => (socket.onopen = resolve));
  const busId = new TextEncoder().encode('usbip-vudc.0'.padEnd(32, '\0'));
  socket.send(Uint8Array.of(1, 0x11, 0x80, 3, 0, 0, 0, 0, ...busId));
  await receive(8 + 312);
  submit(0, 0, 0, [0, 9, 1]);
  await receive(HEAD_BYTES);

  const start = performance.now();
  let [total, waiting] = [0, 0];
  for (; waiting < inFlight; waiting++) submit(1, 1, bytes);
  while (waiting > 0) {
    await receive(HEAD_BYTES + bytes);
    total += bytes;
    if (performance.now() - start < seconds * 1000) submit(1, 1, bytes);
    else waiting--;
  }
  const rate = total / 1000 / (performance.now() - start);
  socket.close();
  return rate;
}
