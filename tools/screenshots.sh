#!/bin/bash
# Takes the manual's pictures from the built program, on a display and a sound server of its own.
# It needs the packages of `packaging/install-packages.sh --checks`.
set -euo pipefail

[[ ${1:-} == --inside ]] || exec xvfb-run --auto-servernum --server-args '-screen 0 1500x940x24' "$0" --inside

declare root work
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
cd "$work"
cp "$root"/build/share/periphon/demo/* .
export HOME=$work XDG_RUNTIME_DIR=$work XDG_CONFIG_HOME=$work/config XDG_DATA_HOME=$work/config LC_ALL=C.UTF-8
export PULSE_SERVER=unix:$work/pulse.socket DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:

declare map=front-left,front-right,front-center,lfe,rear-left,rear-right,side-left,side-right
map+=,top-front-left,top-front-right,top-rear-left,top-rear-right
pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --log-level=0 \
    -L "module-null-sink channel_map=$map norewinds=1 sink_properties=device.description=Studio" \
    -L "module-native-protocol-unix auth-anonymous=1 socket=$work/pulse.socket" &
declare -i server=$! program=0
trap '((program == 0)) || kill "$program"; kill "$server"; wait; rm -rf "$work"' EXIT
until pactl info &>/dev/null; do sleep 0.2; done

focus() {
    xdotool windowfocus --sync "$(timeout 30 xdotool search --sync --onlyvisible --name "$1")"
}

# Plays the files for some seconds.
play() {
    ((program == 0)) || { kill "$program" && wait "$program"; } || true
    rm -rf config
    "$root/build/bin/periphon" --play "$@" &
    program=$!
    focus ' Periphon$'
    sleep 6
}

# Waits until the program has ended its work in the background: a second in which it uses under a tenth of a core.
await_rest() {
    local -i before=-100 ticks=0 tries
    for ((tries = 0; tries < 180 && ticks - before >= 10; ++tries)); do
        before=ticks
        sleep 1
        ticks=$(awk '{ print $14 + $15 }' "/proc/$program/stat")
    done
}

take() {
    sleep 0.7
    import -window root -strip -dither None -colors 256 "PNG8:$root/docs/images/$1.png"
}

# scene NAME MEMBERS plays a scene with those JSON members.
scene() {
    echo "{\"periphon\": 1, $2}" >"$1.periphon"
    play "$1.periphon"
}

play Demo.periphon
take window
play
xdotool key space ctrl+h
take start
play
xdotool key alt+h s
sleep 2
xdotool key ctrl+f
await_rest
xdotool key space
sleep 4
take spot
xdotool key space ctrl+m
focus '^Add Microphones$'
xdotool type '"west.flac" "east.flac"'
xdotool key Return
focus '^Which channels'
take import
scene Upmix '"speakers": "7.1.4", "sources": [{"name": "Film", "file": "film.flac",
    "settings": {"speech.guard": "separate", "upmix.exact_downmix": true}}]'
take upmix
scene Dialogue '"speakers": "stereo", "sources": [{"name": "Film", "file": "film.flac",
    "settings": {"dialogue.gain_db": 6}}]'
take dialogue
scene Split '"speakers": "stereo", "sources": [{"name": "Film", "file": "film.flac",
    "settings": {"split.dereverb": true, "split.dereverb_db": 12}}]'
take split
scene Field '"speakers": "7.1.4", "sources": [
    {"name": "Garden", "file": "garden.flac", "format": "ambix", "wedges": [{"azimuth": -70, "gain_db": -12}]},
    {"name": "Flute", "file": "flute.flac",
     "path": [{"time": 0, "position": [1.2, 0.4, 0]}, {"time": 8, "position": [0.2, 1.3, 0]},
              {"time": 20, "position": [-1.2, 0.4, 0]}]}]'
take ambisonics
"$root/build/bin/periphon-cli" render Demo.periphon -o mix.wav
play mix.wav
xdotool key ctrl+e
focus '^Export$'
xdotool key Tab P a r alt+f ctrl+a
xdotool type mix-stereo.wav
take parametric
