/* For qemu's boards microbit, a Cortex-M0, and mps2-an386, a Cortex-M4. */
MEMORY {
  flash (rx) : ORIGIN = 0, LENGTH = 256K
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}
ENTRY(reset)
SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > flash
  .ARM.exidx : { *(.ARM.exidx*) } > flash
  .data : { *(.data*) *(.bss*) } > ram
}
stack_top = ORIGIN(ram) + LENGTH(ram);
