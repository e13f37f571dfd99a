onmessage = ({ data: [id, milliseconds] }: MessageEvent<[number, number]>) => {
  setTimeout(() => postMessage(id), milliseconds);
};
