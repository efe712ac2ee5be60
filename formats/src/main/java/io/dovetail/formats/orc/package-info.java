/** ORC files, read by stripe and written from columns. */
@NullMarked
package io.dovetail.formats.orc;

import org.jspecify.annotations.NullMarked;
