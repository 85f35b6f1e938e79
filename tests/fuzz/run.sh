#!/bin/bash
# tests/fuzz/run.sh [SECONDS [TARGET...]] builds the fuzzers and runs each for that long, by default all for 120 s.
# What they have learnt, and any input that fails, stays in build-fuzz/.
set -euo pipefail

cd "$(dirname "$0")/../.."
declare seconds=${1:-120}
declare -a targets=("${@:2}")
((${#targets[@]})) || targets=(scene render stream audio layout array picture sofa osc)

audioSeeds() {
    local name options picture='-f lavfi -i color=s=16x16:d=0.08'
    while read -r name options; do
        # shellcheck disable=SC2086
        ffmpeg -v error -nostdin -y -f lavfi -i sine=r=8000:d=0.02 $options "$1/$name"
    done <<END
plain.wav
broadcast.wav -ac 6 -c:a pcm_s24le -write_bext 1 -metadata time_reference=8000
large.wav -ac 2 -c:a pcm_f32le -rf64 always
adpcm.wav -c:a adpcm_ima_wav
a.w64 -ac 3
a.aiff -ac 6
a.caf -ac 6
a.mov -ac 6 -c:a pcm_s16le
a.flac -ac 4
a.ogg
a.opus -ac 6
a.mp3
a.m4a
a.mka -c:a flac
a.ac3 -ar 32000 -b:a 32k
a.dts -ar 48000 -strict -2 -af apad=pad_dur=0.05
truehd.mka -ar 48000 -ac 2 -c:a truehd -strict -2
a.wv
a.tta
a.wma -b:a 32k -af apad=pad_dur=0.3
ac3.spdif -ar 32000 -b:a 32k -c:a ac3 -af apad=pad_dur=0.05
film.ts $picture -ar 32000 -c:a ac3 -b:a 32k -af apad=pad_dur=0.3
film.vob $picture -ar 32000 -b:a 32k -af apad=pad_dur=0.3
film.avi $picture -c:a pcm_u8
film.mxf $picture -ar 48000 -t 0.04 -timecode 10:00:00:00
film.mkv $picture -map 1 -map 0 -map 0 -c:v mpeg4 -c:a flac -timecode 10:00:00:00
film.mov $picture -map 1 -map 0 -map 0 -c:v mpeg4 -c:a pcm_s16le -filter:a:0 pan=FL|c0=c0 -timecode 10:00:00:00
END
    for name in ac3.spdif a.dts; do # as PCM
        ffmpeg -v error -nostdin -y -f s16le -ac 2 -i "$1/$name" "$1/$name.wav"
    done
    cat "$1/film.ts" "$1/film.ts" >"$1/joined.ts"
    ffmpeg -v error -nostdin -i "$1/film.ts" -ac 6 -ar 48000 -b:a 64k -f ac3 - | cat "$1/a.ac3" - >"$1/changing.ac3"
    printf '01:02:03;04' >"$1/timecode"
    ffmpeg -v error -nostdin -i "$1/plain.wav" -f wav - >"$1/piped.wav"
    cp tests/formats/dirac-1.wav "$1"
    markedSeeds "$1"
    channelSeeds "$1"
}

markedSeeds() {
    local one='\x01\0\0\0' none='\0\0\0\0'
    local slate='<BWFXML><SCENE>1</SCENE><SPEED><TIMECODE_RATE>25</TIMECODE_RATE></SPEED></BWFXML> '
    {
        cat "$1/broadcast.wav"
        printf '%b' "cue \x1c\0\0\0$one$one${one}data$none$none$one"
        printf '%b' "LIST\x2e\0\0\0adtllabl\x06\0\0\0${one}A\0ltxt\x14\0\0\0$one${one}rgn $none$none"
        printf '%b' "LIST\x0e\0\0\0INFOINAM\x02\0\0\0\xe9\0"
        printf '%b' "id3 \x16\0\0\0ID3\x04\0\0\0\0\0\x0cTIT2\0\0\0\x02\0\0\x03T"
        printf '%b' "iXML\x52\0\0\0$slate"
    } >"$1/marked.wav"
    { cat "$1/a.aiff" && printf '%b' "MARK\0\0\0\x0a\0\x01\0\x01\0\0\0\x10\x01A"; } >"$1/marked.aiff"
    ffmpeg -v error -nostdin -y -i "$1/plain.wav" -metadata title=T -metadata CHAPTER000=00:00:00.010 "$1/marked.flac"
}

pictureSeeds() {
    local suffix
    for suffix in png jpg bmp ico ppm xbm; do
        ffmpeg -v error -nostdin -y -f lavfi -i color=s=16x16 -frames:v 1 "$1/plan.$suffix"
    done
    cp resources/icons/periphon.svg "$1"
    gzip -c resources/icons/periphon.svg >"$1/plan.svgz"
}

sofaSeeds() {
    local zero='\0\0\0\0' one='\0\0\x80\x3f'
    cp tests/support/dull-head.sofa "$1"
    printf '%b' "$zero\0\x80\x3b\x46\0\x80\xbb\x46" "$one$one$zero"{,,,} >"$1/spectra"
    printf '%b' '\0\x80\x3b\x47'{,,,,,} "$one$zero$zero$one$zero$zero"{,,,} >"$1/sections"
}

# A movie's `chan` box, which has 16 bytes of content, is overwritten with one of each other kind.
channelSeeds() {
    local track='<TRACK><NAME>Mix Ls</NAME><FUNCTION>ACN0-FOA</FUNCTION></TRACK>'
    { cat "$1/broadcast.wav" && printf '%b' "iXML\x6b\0\0\0<BWFXML><TRACK_LIST>$track</TRACK_LIST></BWFXML>  "; } >"$1/named.wav"
    ffmpeg -v error -nostdin -y -i "$1/a.flac" -write_bext 1 -metadata description=$'zTRK1=W\r\nzTRK2=Y\r\nzTRK3=Z\r\nzTRK4=X' \
        -metadata coding_history='A=PCM; Rec Mode=AmbiX' "$1/noted.wav"
    ffmpeg -v error -nostdin -y -i "$1/a.flac" -af channelmap=channel_layout=FL+FR+TFL+WL "$1/described.caf"
    overwritten "$1/a.mov" chan 'chnl\0\0\0\0\x01\0\0\x02\x01\x04\x05\x7e\0\x5a\x1e' "$1/positions.mov"
    overwritten "$1/a.mov" chan 'chnl\0\0\0\0\x01\x06\0\0\0\0\0\0\0\0' "$1/configuration.mov"
    overwritten "$1/a.mov" chan 'SA3D\0\x80\0\0\0\x01\0\0\0\0\0\x06' "$1/spatial.mov"
    overwritten "$1/a.opus" OpusHead 'OpusHead\x01\x01\0\0\x80\xbb\0\0\0\0\x03\x01\0' "$1/projected.opus"
}

# overwritten FILE WORD BYTES COPY
overwritten() {
    cp "$1" "$4"
    printf '%b' "$3" | dd of="$4" bs=1 conv=notrunc status=none seek="$(grep -abo "$2" "$1" | tail -1 | cut -d: -f1)"
}

oscSeeds() {
    local one='\x3f\x80\0\0'
    printf '%b' "/ypr\0\0\0\0,fif\0\0\0\0$one\0\0\0\x0a$one" >"$1/angles"
    printf '%b' "/SceneRotator/quaternions\0\0\0,ffff\0\0\0$one$one$one$one" >"$1/quaternion"
    printf '%b' "/adm/obj/1/aed\0\0,dhf\0\0\0\0$one$one$one$one$one" >"$1/object"
    printf '%b' "#bundle\0$one$one\0\0\0\x0c/qx\0,f\0\0$one\0\0\0\x18/yaw\0\0\0\0,sb\0a\0\0\0\0\0\0\x04$one" >"$1/bundle"
}

cmake --preset fuzz >/dev/null
cmake --build build-fuzz --target "${targets[@]/#/fuzz-}"
for target in "${targets[@]}"; do
    corpus=build-fuzz/corpus/$target
    mkdir -p "$corpus"
    case $target in
    scene | render) cp tests/formats/*.periphon tests/fuzz/seeds/scene/* "$corpus" ;;
    stream) cp tests/formats/*.wav "$corpus" ;;
    audio) audioSeeds "$corpus" ;;
    picture) pictureSeeds "$corpus" ;;
    sofa) sofaSeeds "$corpus" ;;
    osc) oscSeeds "$corpus" ;;
    *) cp "tests/fuzz/seeds/$target"/* "$corpus" ;;
    esac
    "build-fuzz/bin/fuzz-$target" "$corpus" -max_total_time="$seconds" -timeout=20 -max_len=16384 \
        -dict=tests/fuzz/words.dict -artifact_prefix="build-fuzz/$target-" -verbosity=0 -print_final_stats=1
done
