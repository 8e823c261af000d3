# shellcheck shell=bash
# Set-up that the other scripts share. All its messages go to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(gcc libc6-dev meson ninja-build pkg-config python3 picosat zlib1g-dev libminizip-dev
    libexpat1-dev libjansson-dev libgmp-dev libutf8proc-dev)
homebrew_packages=(meson ninja pkgconf gmp jansson minizip utf8proc)

say() {
    echo "stablesat: $*" >&2
}

is_installed() {
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]] ||
        # On some releases this name only stands for another package.
        { [[ $1 == pkg-config ]] && command -v pkg-config >/dev/null; }
}

# On macOS nothing is installed unasked: this names what the build lacks, and fails. It must run in
# the bash 3.2 that macOS has.
check_homebrew() {
    local package prefix missing='' status=0
    if ! prefix=$(brew --prefix 2>/dev/null); then
        say "install Homebrew, and then run: brew install ${homebrew_packages[*]}"
        return 2
    fi
    for package in "${homebrew_packages[@]}"; do
        [[ -e $prefix/opt/$package ]] || missing+=" $package"
    done
    if [[ $missing ]]; then
        say "packages are missing; run: brew install$missing"
        status=2
    fi
    if [[ ! -e $prefix/include/picosat.h ]]; then
        say "PicoSAT 965 is missing, and Homebrew has no package of it. In its source folder, run:"
        say "./configure.sh && make && cp picosat.h $prefix/include && cp libpicosat.a $prefix/lib"
        status=2
    fi
    # Apple's compiler does not look in Homebrew's folders by itself.
    export CPPFLAGS="${CPPFLAGS-} -I$prefix/include" LDFLAGS="${LDFLAGS-} -L$prefix/lib"
    return $status
}

# Installs those of the Debian packages that are missing. Elsewhere it only lists them.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        say "this is not Debian or Ubuntu; if a step fails, install the equivalents of: $*"
        return
    fi
    local package missing=() as_root=()
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "ask an administrator to run: apt-get install ${missing[*]}"
            return 2
        fi
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    "${apt[@]}" update >&2 </dev/null || say "could not refresh the package lists; trying without"
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null </dev/null
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        # Ninja's lines of progress would bury the error.
        grep -v '^\[[0-9]*/[0-9]*\] ' <<<"$output" >&2
        return 2
    }
}

# configure FOLDER [MESON OPTIONS]
configure() {
    local folder=$root/$1
    shift
    if [[ -f $folder/build.ninja ]]; then
        # A folder from an older checkout does not know the newer options.
        (($# == 0)) || meson configure "$folder" "$@" &>/dev/null ||
            { quietly ninja -C "$folder" reconfigure && quietly meson configure "$folder" "$@"; }
    else
        say "building in $folder"
        quietly meson setup "$folder" "$root" "$@"
    fi
}

# Leaves an optimised, up-to-date build/stablesat, and the library beside it.
build_command() {
    if [[ $(uname) == Darwin ]]; then
        check_homebrew
    elif [[ ! -x $root/build/stablesat ]] || ! command -v ninja >/dev/null; then
        install_packages "${build_packages[@]}"
    fi
    configure build
    quietly ninja -C "$root/build" product
}

# make_venv FOLDER: a Python environment inside the project.
make_venv() {
    [[ -x $root/$1/bin/pip ]] && return
    install_packages python3 python3-venv
    say "making a Python environment in $root/$1"
    quietly python3 -m venv "$root/$1"
}

# pip_install FOLDER REQUIREMENT...: does nothing if that environment has had the same request.
pip_install() {
    local folder=$1 record=$root/$1/installed.txt
    shift
    make_venv "$folder"
    grep -qxsF -- "$*" "$record" && return
    say "installing $*"
    quietly "$root/$folder/bin/pip" install --no-compile "$@" || return
    echo "$*" >>"$record"
}

# add_licence FOLDER COPYRIGHT_FILE "SOURCE_PACKAGE VERSION": for a library that we ship.
add_licence() {
    local text
    install -D -m 644 "$2" "$1/copyright"
    echo "Debian source package $3" >"$1/source"
    # A Debian copyright file only points to the text of a common licence.
    for text in /usr/share/common-licenses/*; do
        if grep -qwF "$text" "$2"; then cp "$text" "$1/"; fi
    done
}

# add_installed_licence FOLDER PACKAGE
add_installed_licence() {
    add_licence "$1/$2" "/usr/share/doc/$2/copyright" \
        "$(dpkg-query --show --showformat='${source:Package} ${source:Version}\n' "$2" | sed -n 1p)"
}
