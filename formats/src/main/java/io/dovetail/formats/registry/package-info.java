/** The list of formats, and the opening of tables and results in them. */
@NullMarked
package io.dovetail.formats.registry;

import org.jspecify.annotations.NullMarked;
