# shellcheck shell=bash
# The static libraries of one target, from Debian's packages. scripts/cross sources this, after it
# has set these: cross (the folder of all targets), work (this target's), target, cc and ar.
# shellcheck disable=SC2154

source_packages=(picosat gmp jansson expat zlib minizip utf8proc)
binary_packages=(picosat libgmp-dev libjansson-dev libexpat1-dev zlib1g-dev libminizip-dev
    libutf8proc-dev)
sources=$cross/sources
prefix=$work/libraries

# apt-get on the system's own mirror, but with lists of its own, which also hold source packages and
# other architectures. It needs no root, and changes nothing outside our folder.
own_apt() {
    local state=$cross/apt release mirror
    local apt=(apt-get -qq -o "Dir::Etc::sourcelist=$state/sources.list" -o Dir::Etc::sourceparts=-
        -o "Dir::State::lists=$state/lists" -o "Dir::Cache=$state/cache")
    if [[ ! -e $state/done ]]; then
        release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
        # shellcheck disable=SC2016
        mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $release" |
            sed -n 1p)
        [[ $mirror ]] || { say "this needs Debian, after apt-get update"; return 2; }
        mkdir -p "$state"/{lists,cache/archives}/partial
        printf '%s\n' "deb [arch=amd64,arm64] $mirror $release main" "deb-src $mirror $release main" \
            >"$state/sources.list"
        quietly "${apt[@]}" update
        touch "$state/done"
    fi
    quietly "${apt[@]}" "$@"
}

# Leaves each package, with Debian's patches, in $sources/NAME.
fetch_sources() {
    local name
    for name in "${source_packages[@]}"; do
        [[ -d $sources/$name ]] && continue
        mkdir -p "$sources/download-$name"
        (cd "$sources/download-$name" && own_apt source "$name")
        mv "$sources/download-$name"/*/ "$sources/$name"
    done
}

unpack_binary_packages() {
    local architecture=$1 package
    mkdir -p "$work/packages"
    (cd "$work/packages" && own_apt download "${binary_packages[@]/%/:$architecture}")
    for package in "$work"/packages/*.deb; do
        dpkg-deb --extract "$package" "$work/packages/tree"
    done
    cp -r "$work"/packages/tree/usr/include/* "$prefix/include"
    cp "$work"/packages/tree/usr/include/*-linux-gnu/* "$prefix/include"
    cp "$work"/packages/tree/usr/lib/*-linux-gnu/*.a "$prefix/lib"
}

# compile LIBRARY FLAG_OR_FILE...: these libraries are a few files each, and need no configuring.
compile() {
    local library=$prefix/lib/lib$1.a objects=$work/objects/$1
    shift
    [[ -e $library ]] && return
    mkdir -p "$objects"
    (cd "$objects" && quietly "$cc" -c -O2 -w -DNDEBUG "-I$prefix/include" "$@")
    "$ar" rcs "$library" "$objects"/*.o*
}

compile_picosat() {
    mkdir -p "$work/objects"
    cp "$sources/picosat/picosat.h" "$prefix/include"
    # It keeps the distance between two blocks of memory in a long, which on Windows has 32 bits.
    sed -E 's/\blong (delta|rnks_delta)\b/intptr_t \1/' "$sources/picosat/picosat.c" \
        >"$work/objects/picosat.c"
    compile picosat -DNGETRUSAGE "$work/objects/picosat.c"
}

compile_small_libraries() {
    local from=$sources/zlib
    cp "$from"/{zlib,zconf}.h "$prefix/include"
    # Unless fdopen is a macro already, zlib defines it away on macOS.
    compile z -DHAVE_UNISTD_H -Dfdopen=fdopen "$from"/*.c
    from=$sources/minizip
    install -D -m 644 -t "$prefix/include/minizip" "$from"/{unzip,ioapi}.h
    compile minizip -DUSE_FILE32API -DNOUNCRYPT "$from"/{unzip,ioapi}.c
    from=$sources/utf8proc
    sed '1i #define UTF8PROC_STATIC' "$from/utf8proc.h" >"$prefix/include/utf8proc.h"
    compile utf8proc -DUTF8PROC_STATIC "$from/utf8proc.c"
    from=$sources/jansson/src
    cp "$from/jansson.h" "$prefix/include"
    sed -E 's/@json_inline@/inline/; s/@json_have_\w+@/1/' "$from/jansson_config.h.in" \
        >"$prefix/include/jansson_config.h"
    printf '#define HAVE_%s 1\n' STDINT_H UNISTD_H ATOMIC_BUILTINS GETPID \
        >"$prefix/include/jansson_private_config.h"
    compile jansson -DHAVE_CONFIG_H "$from"/*.c
    from=$sources/expat/expat/lib
    cp "$from"/{expat,expat_external}.h "$prefix/include"
    printf '#define %s\n' 'BYTEORDER 1234' XML_{NS,DTD,GE}' 1' 'XML_CONTEXT_BYTES 1024' \
        >"$prefix/include/expat_config.h"
    [[ $target == windows ]] || echo '#define HAVE_ARC4RANDOM_BUF' >>"$prefix/include/expat_config.h"
    compile expat "$from"/xml{parse,role,tok}.c
}

# Only its mpn layer, which is all that we call, and without assembly. That takes a third of the time.
compile_gmp() {
    local host=$1 folder=$work/objects/gmp
    local support=({assert,errno,memory,mp_bpl,mp_clz_tab,mp_dv_tab,mp_minv_tab,tal-reent}.lo)
    # Debian leaves out the manual, but configure looks for it.
    mkdir -p "$folder" "$sources/gmp/doc"
    touch "$sources/gmp/doc/Makefile.in"
    [[ -e $folder/mpn/Makefile ]] ||
        (cd "$folder" && quietly "$sources/gmp/configure" "--build=$(gcc -dumpmachine)" \
            "--host=$host" --disable-assembly --disable-shared "CC=$cc" CFLAGS=-O2 CC_FOR_BUILD=gcc \
            "AR=$ar" "RANLIB=$ar s" NM=nm)
    # shellcheck disable=SC2016
    quietly make -C "$folder" -j "$(nproc)" -f Makefile -f <(echo 'tables: $(BUILT_SOURCES)') tables
    quietly make -C "$folder" -j "$(nproc)" "${support[@]}"
    quietly make -C "$folder/mpn" -j "$(nproc)"
    cp "$folder/gmp.h" "$prefix/include"
    "$ar" rcs "$prefix/lib/libgmp.a" "$folder"/*.o "$folder"/mpn/*.o
}

# Fills $prefix, once.
prepare_libraries() {
    local name
    fetch_sources
    [[ -e $prefix/done ]] && return
    say "preparing the libraries for $target"
    mkdir -p "$prefix"/{include,lib/pkgconfig}
    case $target in
    linux-static) unpack_binary_packages amd64 ;;
    linux-arm64) unpack_binary_packages arm64 ;;
    windows) compile_picosat; compile_small_libraries; compile_gmp x86_64-w64-mingw32 ;;
    macos-arm64) compile_picosat; compile_small_libraries; compile_gmp aarch64-apple-darwin ;;
    esac
    for name in zlib:z minizip:minizip expat:expat jansson:jansson gmp:gmp libutf8proc:utf8proc; do
        printf '%s\n' "Name: ${name%:*}" "Description: static" "Version: 0" \
            "Libs: $prefix/lib/lib${name#*:}.a" >"$prefix/lib/pkgconfig/${name%:*}.pc"
    done
    touch "$prefix/done"
}

# add_licences FOLDER PACKAGE...: those of our libraries, and of these installed C runtimes.
add_licences() {
    local folder=$1 name
    shift
    for name in "${source_packages[@]}"; do
        add_licence "$folder/$name" "$sources/$name/debian/copyright" \
            "$(sed -E 's/[()]//g; s/^(\S+ \S+).*/\1/; q' "$sources/$name/debian/changelog")"
    done
    for name; do
        add_installed_licence "$folder" "$name"
    done
}
