/** The five mandatory keys, and the two whose absence is warned of. Lines 1 to 7. */
export const HEAD = `Name: tide
Summary: Tide tables
Version: 1.10
Release: 1
Group: Qt/Qt
License: MIT
URL: https://example.org/tide
`;

/** As long, and with as many keys, as most apps' files. */
export const TYPICAL_YAML = `${HEAD.replace('tide', 'harbour-tide')}
# The build service packs the sources under this name.
Sources:
  - '%{name}-%{version}.tar.bz2'
Description: |
  Shows high and low water for the ports that you choose, for a week ahead.
  The tables are computed on the phone, so they need no network.

  %if 0%{?_chum}
  Title: Tide
  Type: desktop-application
  DeveloperName: Aino Laine
  Categories:
    - Maps
    - Science
  Custom:
    Repo: https://example.org/tide
  PackageIcon: https://example.org/tide/icon.svg
  Screenshots:
    - https://example.org/tide/ports.png
    - https://example.org/tide/week.png
  %endif
Builder: qtc5
QMakeOptions:
  - VERSION=%{version}

# Libraries, by their pkg-config names.
PkgConfigBR:
  - sailfishapp >= 1.0.2
  - Qt5Core
  - Qt5Qml
  - Qt5Quick
  - Qt5Positioning
PkgBR:
  - qt5-qttools-linguist

# What the QML imports.
Requires:
  - sailfishsilica-qt5 >= 0.10.9
  - qt5-qtdeclarative-import-positioning
Files:
  - '%{_bindir}/%{name}'
  - '%{_datadir}/%{name}'
  - '%{_datadir}/applications/%{name}.desktop'
  - '%{_datadir}/icons/hicolor/*/apps/%{name}.png'
`;
