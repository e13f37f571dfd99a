// What a Harbour package may require, as of July 2026.

const words = (text: string): string[] => text.trim().split(/\s+/);
const each = (pattern: string, names: string): string[] =>
  words(names).map((name) => pattern.replace('*', name));

export const LAUNCHER = 'libsailfishapp-launcher';

export const QT_MODULES: ReadonlySet<string> = new Set(
  words(`Concurrent Core DBus Gui Location Multimedia Network Positioning Qml Quick Sensors Sql
    Svg WebSockets Xml XmlPatterns`),
);

/** Libraries by the number that ends their soname. */
const LIBRARIES = new Set([
  ...each('libQt5*.so.5', [...QT_MODULES].join(' ')),
  ...each(
    'lib*.so.0',
    `SDL2-2.0 SDL2_gfx-1.0 SDL2_image-2.0 SDL2_mixer-2.0 SDL2_net-2.0 SDL2_ttf-2.0 gio-2.0 glib-2.0
    gmodule-2.0 gobject-2.0 gthread-2.0 mdeclarativecache5 mlite5 ogg pthread pulse pulse-simple
    sailfishaccounts sailfishcrypto sailfishsecrets sailfishsecretscrypto sqlite3 vorbis
    wayland-client wayland-cursor`,
  ),
  ...each(
    'lib*.so.1',
    `EGL GLESv1_CM amberwebauthorization audioresource bz2 expat fontconfig gcc_s keepalive
    keepalive-glib nemonotifications-qt5 nemothumbnailer-qt5 qt5embedwidget rt sailfishapp
    sailfishsilica sailfishwebengine sndfile wayland-egl z`,
  ),
  ...each('lib*.so.2', 'GLESv2 dl resolv vorbisenc xml2'),
  ...each('lib*.so.3', 'crypto dbus-1 ssl vorbisfile'),
  ...each('lib*.so.6', 'KF5BluezQt c m stdc++'),
  ...words('libcurl.so.4 liblzma.so.5 libpng16.so.16'),
  ...words('ld-linux.so.2 ld-linux-aarch64.so.1 ld-linux-armhf.so.3'),
]);

const HAS_SYMBOL_VERSIONS =
  /^(ld-|lib(Qt5|KF5|amber|pulse|qt5embed|sailfish(?!app|silica)|(c|crypto|dl|gcc_s|m|png16|pthread|rt|ssl|stdc\+\+|xml2|z)\.))/;

const PACKAGES = new Set([
  ...words(`amber-qml-plugin-mpris amber-web-authorization libkeepalive libkeepalive-glib
    libsailfishapp libxml2 mapplauncherd-booster-silica-qt5 mlite-qt5
    pyotherside-qml-plugin-python3-qt5 python3-gobject python3-sqlite
    sailfish-components-webview-qt5 sailfishsecretsdaemon sailfishsilica-qt5`),
  ...each('nemo-qml-plugin-*-qt5', 'configuration contextkit dbus notifications thumbnailer'),
  ...each(
    'python3dist(*)',
    `attrs curses idna lxml pillow pygobject pyopenssl pytz pyyaml six sortedcontainers sqlite3
    toml twisted zope-interface`,
  ),
  ...each(
    'qml(*)',
    `Amber.Mpris Qt.labs.folderlistmodel QtLocation QtPositioning org.freedesktop.contextkit
    org.kde.bluezqt org.nemomobile.contacts`,
  ),
  ...each('qml(Sailfish.*)', 'Accounts Bluetooth Contacts Crypto Media Secrets Telephony'),
  ...each('qt5-plugin-geoservices-*', 'here osm'),
  ...each('qt5-plugin-imageformat-*', 'gif ico jpeg'),
  ...each(
    'qt5-qt*',
    `declarative-qtquickparticles graphicaleffects location multimedia
    multimedia-plugin-audio-pulseaudio positioning quickcontrols-layouts svg
    svg-plugin-imageformat-svg websockets`,
  ),
  ...each(
    'qt5-qtdeclarative-import-*',
    `folderlistmodel localstorageplugin models2 multimedia particles2 sensors websockets
    xmllistmodel`,
  ),
  ...each('sailfish-components-webview-qt5-*', 'pickers popups'),
  ...each('sailfishsecretsdaemon-*plugins-default', 'crypto secrets'),
  LAUNCHER,
]);

/** Still accepted, with a warning; and what takes its place. */
export const DEPRECATED: ReadonlyMap<string, string> = new Map([
  ['libcrypto.so.1.1', 'libcrypto.so.3'],
  ['libssl.so.1.1', 'libssl.so.3'],
  ['qt5-qtdeclarative-import-positioning', 'qml(QtPositioning)'],
]);

/** Refused names for things that Harbour allows under another name. */
export const ALLOWED_AS: ReadonlyMap<string, string> = new Map([
  ['qt5-qtdeclarative-import-location', 'qml(QtLocation)'],
  ['qml(Sailfish.Silica)', 'sailfishsilica-qt5'],
  ['qml(Nemo.Configuration)', 'nemo-qml-plugin-configuration-qt5'],
  ['qml(Nemo.DBus)', 'nemo-qml-plugin-dbus-qt5'],
  ['qml(Nemo.KeepAlive)', 'libkeepalive'],
  ['qml(Nemo.Notifications)', 'nemo-qml-plugin-notifications-qt5'],
  ['qml(Nemo.Thumbnailer)', 'nemo-qml-plugin-thumbnailer-qt5'],
  ['qml(io.thp.pyotherside)', 'pyotherside-qml-plugin-python3-qt5'],
  ['python3-imaging', 'python3dist(pillow)'],
  ['python3-lxml', 'python3dist(lxml)'],
  ['python3-six', 'python3dist(six)'],
  ['python3-yaml', 'python3dist(pyyaml)'],
]);

/** `libz.so.1(ZLIB_1.2)(64bit)` gives `libz.so.1`. A name that is no library's stays whole. */
export function withoutSymbolVersion(name: string): string {
  const soname = name.split('(', 1)[0] ?? '';
  return soname.includes('.so.') ? soname : name;
}

export function isAllowedRequirement(name: string): boolean {
  if (PACKAGES.has(name) || name.startsWith('rpmlib(') || name === 'rtld(GNU_HASH)') return true;
  const soname = withoutSymbolVersion(name);
  if (!LIBRARIES.has(soname) || name.includes('_PRIVATE')) return false;
  return name === soname || name === `${soname}()(64bit)` || HAS_SYMBOL_VERSIONS.test(soname);
}
