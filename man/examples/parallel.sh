#!/bin/sh
# Bakes each file in exports/ with GNU parallel. On one machine, -O does this
# by itself; parallel adds a job log, retries and other machines.
set -eu

find exports -type f -print0 | sort -z |
    parallel -0 --joblog baked.log keyspline -j 1 --fps 24 -O baked {}

# The same on several machines, each with keyspline installed and a folder
# baked/ in its home, for files of one clip. The colon is this machine.
#
# find exports -type f -print0 |
#     parallel -0 --sshlogin :,host1,host2 --trc 'baked/{/.}.csv' \
#         keyspline -j 1 --fps 24 -O baked {}
