; SPDX-License-Identifier: GPL-2.0-only
W: AA 00 01 00
C: AA 00 01 05
W: AA 00 02 00
C: AA 00 20 01
W: AA 3E 30 00
W: AA 4A 07 D0 ; Design Capacity
W: AA 60 28
X: 120
R: AA 40 32
