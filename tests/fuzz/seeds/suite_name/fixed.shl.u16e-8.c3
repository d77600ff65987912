fixed.shl.u16e-8.c3
