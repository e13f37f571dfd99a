const words = (text: string): readonly string[] => text.split(' ');

export const BUILDERS = words(
  'qmake5 qtc5 cmake make single-make python3 perl qmake qtc python none',
);
export const CONFIGURES = words('configure reconfigure autogen cmake none');

/** What each prefix of an item stands for in `%ifarch`. */
export const ARCH_PREFIXES: ReadonlyMap<string, string> = new Map([
  ['aarch64', 'aarch64'],
  ['arm64', 'aarch64'],
  ['arm', '%{arm}'],
  ['armv5', 'armv5el armv5tel armv5tejl'],
  ['armv6', 'armv6l armv6hl'],
  ['armv7', 'armv7el armv7tel armv7l armv7hl armv7nhl armv7thl armv7tnhl'],
  ['armv8', 'armv8l armv8hl armv8hnl armv8hcnl'],
  ['ix86', '%{ix86}'],
]);

/** rpm's own names, which Spectacle hands to `%ifarch` as they are. */
const RPM_ARCHITECTURE =
  /^(?:noarch|i[3-6]86|x86_64|ia64|armv[3-8][a-z]{1,4}|(?:ppc|mips|sparc|s390|riscv|loongarch)\w{0,6})$/;

export function isArchitecture(word: string): boolean {
  return ARCH_PREFIXES.has(word) || RPM_ARCHITECTURE.test(word);
}

const under = (parent: string, names: string): string[] =>
  words(names).map((name) => `${parent}/${name}`);

/** The groups that Sailfish OS packages use. */
export const GROUPS: readonly string[] = [
  'Qt/Qt',
  ...under('Applications', 'Internet Multimedia Communications Productivity System File Text'),
  ...under('Applications', 'Editors Archiving Databases Emulators Engineering Publishing'),
  ...under('Amusements', 'Games Graphics'),
  ...under('Development', 'Libraries Tools Languages Debuggers System'),
  ...under('System', 'Libraries Base Daemons Shells Kernel Boot Packages GUI/Other'),
  'System/Resource Policy',
  'System/System Control',
  ...under('Communications', 'Bluetooth ConnMan'),
  'Communications/Telephony and IM',
  'Communications/Connectivity Adaptation',
  ...under('Multimedia', 'PulseAudio Gstreamer'),
  'Documentation',
  'Unspecified',
];

/** Development packages of the Sailfish SDK, and the pkg-config names in each. */
export const PKG_CONFIG_NAMES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    libsailfishapp: 'sailfishapp',
    'qt5-qtcore': 'Qt5Core',
    'qt5-qtgui': 'Qt5Gui',
    'qt5-qtdbus': 'Qt5DBus',
    'qt5-qtnetwork': 'Qt5Network',
    'qt5-qtsql': 'Qt5Sql',
    'qt5-qtxml': 'Qt5Xml',
    'qt5-qttest': 'Qt5Test',
    'qt5-qtconcurrent': 'Qt5Concurrent',
    'qt5-qtdeclarative': 'Qt5Qml',
    'qt5-qtdeclarative-qtquick': 'Qt5Quick',
    'qt5-qtmultimedia': 'Qt5Multimedia',
    'qt5-qtpositioning': 'Qt5Positioning',
    'qt5-qtsensors': 'Qt5Sensors',
    'qt5-qtsvg': 'Qt5Svg',
    'mlite-qt5': 'mlite5',
    libkeepalive: 'keepalive',
    'nemo-qml-plugin-notifications-qt5': 'nemonotifications-qt5',
    glib2: 'glib-2.0 gio-2.0 gobject-2.0',
    dbus: 'dbus-1',
    'dbus-glib': 'dbus-glib-1',
    systemd: 'libsystemd libudev',
    openssl: 'openssl libssl libcrypto',
    libcurl: 'libcurl',
    sqlite: 'sqlite3',
    zlib: 'zlib',
    xz: 'liblzma',
    libarchive: 'libarchive',
    libxml2: 'libxml-2.0',
    expat: 'expat',
    libpng: 'libpng',
    freetype: 'freetype2',
    fontconfig: 'fontconfig',
    SDL2: 'sdl2',
    'alsa-lib': 'alsa',
    pulseaudio: 'libpulse libpulse-simple',
    'gstreamer1.0': 'gstreamer-1.0',
    libogg: 'ogg',
    libvorbis: 'vorbis vorbisfile',
    wayland: 'wayland-client wayland-server',
  }).map(([name, modules]) => [`${name}-devel`, words(modules)]),
);
