interface Parts {
  readonly top?: string;
  readonly tags?: string;
  readonly description?: string;
  readonly sections?: string;
  readonly files?: string;
}

/** A small spec. Without `top`, the first of `tags` is on line 7. */
export function specWith({
  top,
  tags = '',
  description = 'Tide tables.',
  sections = '',
  files = '',
}: Parts): string {
  return `${top ? `${top}\n` : ''}Name: tide
Summary: Tides
Version: 1.10
Release: 2
License: MIT
Group: Qt/Qt
${tags}
%description
${description}
${sections}
%files
${files}
`;
}

export const SILICA_APP = `# Tide, for Sailfish OS
Name:       harbour-tide
%define __provides_exclude_from ^%{_datadir}/.*$
Summary:    Tides: high and low
Version:    1.10
Release:    1%{?dist}
License:    MIT
Url:        https://example.org/tide
Source0:    %{name}-%{version}.tar.bz2
Patch0:     moon.patch
# Silica itself
Requires:   sailfishsilica-qt5 >= 0.10.9, qml(Nemo.Configuration)
Recommends: tide-ports
BuildRequires: pkgconfig(sailfishapp) >= 1.0.2 pkgconfig(Qt5Core) desktop-file-utils
%ifarch %{arm}
BuildRequires: neon-devel
%endif

%description
Tide tables for the Åland Islands.

%if 0%{?_chum}
Title: Tide
Categories:
 - Maps
%endif

%prep
%autosetup -p1 -n %{name}-%{version}/app

%build
%qmake5 VERSION='%{version} beta' \\
    CONFIG+=release
%make_build

%install
%qmake5_install
desktop-file-install --delete-original \\
  --dir %{buildroot}%{_datadir}/applications \\
  %{buildroot}%{_datadir}/applications/*.desktop

%post
if [ "$1" = 1 ]; then
    echo Welcome
fi

%posttrans
systemctl-user daemon-reload

%files
%defattr(-,root,root,-)
%{_bindir}/%{name}
%{_datadir}/%{name}/lib/libmoon.so.1
%{_datadir}/applications/%{name}.desktop
%{_datadir}/icons/hicolor/*/apps/%{name}.png

%changelog
* Mon Jan 05 2026 A. Sailor <a@example.org> - 1.10-1
- Larger digits
`;

const subPackage = (name: string, tags = ''): string =>
  `%package ${name}\nSummary: A part\n${tags}\n%description ${name}\nOf Tide.\n%files ${name}`;

/** Specs that Spectacle's keys cannot simply hold, by what is in the way. */
export const AWKWARD_SPECS = {
  'a Silica app': SILICA_APP,
  'tags that need the version': specWith({
    tags: `%global major %(echo %{version} | cut -d. -f1)
Recommends: tide-data = %{version}
Provides: tide-api = %{major}
%if 0%{?_chum}
Obsoletes: old-tide < %{version}
%endif
Source7: extra-%{version}.tar`,
  }),
  'a conditional release': specWith({}).replace(
    'Release: 2',
    '%if 0%{?_chum}\nRelease: 2.chum\nVendor: chum\n%else\nRelease: 2\n%endif',
  ),
  'arms of every kind': specWith({
    tags: `%ifarch aarch64
Requires: perl(A::B)
%elifarch %{arm}
Requires: thumb
%if 0%{?_chum}
Conflicts: other
%endif
%else
Requires: narrow
%endif
Requires(pre,post): coreutils
Requires(posttrans): sed
Requires: (a or b) %{?nothing}
AutoReqProv: no`,
  }),
  'sub-packages of every kind': specWith({
    tags: 'Epoch: 2',
    sections: [
      subPackage(
        'devel',
        'Requires: %{name} = %{epoch}:%{version}-%{release}\nBuildRequires: doxygen',
      ),
      subPackage('doc', 'Requires: %{name} = %{version}-%{release}\nBuildArch: noarch'),
      subPackage('-n libtide', 'License: BSD'),
      '%{_libdir}/libtide.so.*',
      '%post -n libtide -p /sbin/ldconfig\n%postun -n libtide -p /sbin/ldconfig',
      subPackage('extras', 'Supplements: tide'),
      `%if 0%{?_chum}\n${subPackage('chum')}\n%post chum\necho Chum\n%endif`,
      '%pretrans -p <lua>\nprint("hello")',
    ].join('\n'),
  }),
  'files that make Spectacle add scripts': specWith({
    tags: 'BuildRequires: intltool',
    files: `%{_infodir}/tide.info.gz
/etc/init.d/tide
/lib/systemd/system/tide.service
%{_libdir}/libtide.so.1
%{_libdir}/libtide.a
%{_datadir}/tide/ports.schema.json
%{_datadir}/icons/tide.png
%{_datadir}/applications/tide.desktop`,
  }),
  'a description that repeats the summary': specWith({ description: '%{summary}' }),
  'text that YAML reads as something else': specWith({
    tags: "Provides: yes null 2026-01-05\nURL: https://example.org/#top\nPrefix: /it's",
    description: '  indented: first\n\n\t- a tab\n# a comment\n"quoted" \\',
  }),
  'no main package': specWith({
    sections: subPackage('data', 'Requires: %{name} = %{version}-%{release}'),
  }).replace(/%files\n\n$/, ''),
  'patches at other levels': specWith({
    tags: 'Source: tide.tar.gz\nPatch3: a.patch\nPatch9: b.patch',
    sections: '%prep\n%setup -q -c\n%patch -P 9 -p0\n%patch -P 3 -p2',
  }),
};

export const BUILDER_INI = `; Made for spec-builder
[header]
name = tide
Summary: Tides
Version = 1.10
Group = Applications/System
License = MIT
Sources = tide-1.10.tar.gz
Description = tide.desc

[configuration]
PkgConfig = glib-2.0 >= 2.16,
    zlib
PostRequires = coreutils
ConfigOptions = --disable-static --with-port="Port--Royal" CC=gcc
AddCheck = yes
UseAsNeeded = no
Files = tide.files
PostMakeInstallExtras = tide.install
SubPackages = devel

[devel]
Summary = Headers
Files = devel.files
`;

export const BUILDER_FILES: Readonly<Record<string, string>> = {
  'tide.desc': 'Tide tables for Åland.\n',
  'tide.files': '%{_bindir}/tide\n',
  'tide.install': 'rm %{buildroot}/junk\n',
  'devel.files': '%{_includedir}/tide.h\n',
};

/** Its `%if` opens among the main package's tags, and closes among a sub-package's. */
export const SPLIT_CONDITIONAL = `Name: libkelp
Version: 1.0
Release: 1
Summary: A sample
License: MIT
%if 0%{?split_runtime}
%define runtime libkelp1
%description
A sample.

%package -n %{runtime}
Summary: The runtime
%else
%define runtime libkelp
%endif
Requires: zlib

%description -n %{runtime}
A sample.

%package devel
Summary: Headers
Requires: %{runtime} = %{version}

%description devel
Headers.

%files -n %{runtime}

%files devel
`;
