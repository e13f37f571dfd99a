import type { Plugin } from 'vite';

export const devServer: Plugin = {
  name: 'dev-server',
  apply: 'serve',
  // Vite adds each style sheet as an inline style, and waits in a worker for its server to restart.
  transformIndexHtml: (html) =>
    html.replace("style-src 'self'", "$& 'unsafe-inline'").replace("worker-src 'self'", '$& blob:'),
  configureServer({ middlewares }) {
    // Vite labels a .gz file as encoded, so the browser would unpack it and its checksum would fail.
    middlewares.use('/sample/', (_request, response, next) => {
      response.setHeader('content-encoding', 'identity');
      next();
    });
  },
};
