/* Starts each file of the kernels on a page of its own. A branch predictor tells branches apart by
 * their addresses, so where a file lay within a page moved a small kernel's time by up to 9%, and
 * any change to another file could pass for a regression. */
SECTIONS { .text.kernels : SUBALIGN(4096) { *libflip.a:*(.text) } } INSERT BEFORE .text;
