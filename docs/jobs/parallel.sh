#!/bin/sh
# Renders a sequence as N shards at once, with GNU parallel.
#
#	mkdir -p frames
#	parallel.sh 4 scene.yaml --frames 0:2400 -o frames/%04d.png
#
# The arguments after N are those of `fogbow render`. To finish a job that was cut short, run it again, with any N.
# FOGBOW names the program if it is not on the PATH.
set -eu

count=${1:?give the number of shards, and then the arguments of fogbow render}
shift
seq 0 $((count - 1)) | parallel --jobs "$count" --quote "${FOGBOW:-fogbow}" render "$@" --shard "{}/$count" --resume
