/** Streams the items that a path picks out of XML and JSON files. */
@NullMarked
package io.dovetail.xquery.files;

import org.jspecify.annotations.NullMarked;
