/** Excel workbooks, streamed by fastexcel. */
@NullMarked
package io.dovetail.formats.xlsx;

import org.jspecify.annotations.NullMarked;
