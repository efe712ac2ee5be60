/** GFF2, GFF3 and GTF, read as the tab-separated text that they are. */
@NullMarked
package io.dovetail.formats.gff;

import org.jspecify.annotations.NullMarked;
